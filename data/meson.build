datadir = get_option('datadir')

install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')

desktop_files = []
foreach suffix, parts : {
  '.desktop': ['desktop', 'applications'],
  '.metainfo.xml': ['xml', 'metainfo'],
  '.xml': ['xml', 'mime/packages'],
}
  desktop_files += i18n.merge_file(
    input: app_id + suffix + '.in',
    output: app_id + suffix,
    type: parts[0],
    po_dir: '../po',
    install: true,
    install_dir: datadir / parts[1],
  )
endforeach

icondir = datadir / 'icons/hicolor'
install_data('icons' / app_id + '.svg', install_dir: icondir / 'scalable/apps')
install_data('icons' / app_id + '-symbolic.svg', install_dir: icondir / 'symbolic/apps')
install_man('man/groundwork.1', 'man/groundwork-cli.1')
install_subdir('examples', install_dir: datadir / 'groundwork')
install_subdir(
  'pytest',
  install_dir: datadir / 'groundwork',
  exclude_directories: ['__pycache__', '_pytest_groundwork/__pycache__', 'build', 'pytest_groundwork.egg-info'],
)

manual = []
if run_command(python, '-c', 'import markdown', check: false).returncode() == 0
  manual = custom_target(
    input: '../build-aux/make-manual.py',
    output: 'manual.html',
    depfile: 'manual.d',
    command: [python, '@INPUT@', meson.project_source_root() / 'docs', '@OUTPUT@', '@DEPFILE@'],
    install: true,
    install_dir: docdir,
  )
else
  warning('Without the Python module markdown, Help will have no manual to open.')
endif

# The window cannot start without its compiled schema; the other caches only serve the desktop.
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
