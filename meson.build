project(
  'groundwork',
  'c',
  version: '1.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=release'],
)

app_id = 'io.github.groundwork.Groundwork'
docdir = get_option('datadir') / 'doc/groundwork'
cc = meson.get_compiler('c')

config = configuration_data()
config.set_quoted('GW_APP_ID', app_id)
config.set_quoted('GW_VERSION', meson.project_version())
config.set_quoted('GW_LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GW_MANUAL', get_option('prefix') / docdir / 'manual.html')
configure_file(output: 'config.h', configuration: config)

# The ceilings turn a call that is newer than the oldest supported library into a warning.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="groundwork"',
  '-DG_LOG_DOMAIN="Groundwork"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wshadow',
    '-Wmissing-prototypes',
    '-Wstrict-prototypes',
    '-Wformat=2',
    '-Wno-format-nonliteral',
    '-Wvla',
  ),
  language: 'c',
)

gnome = import('gnome')
i18n = import('i18n')

includes = include_directories('.', 'src')
math_dep = cc.find_library('m', required: false)
glib_dep = dependency('glib-2.0', version: '>= 2.74')
gio_dep = dependency('gio-2.0', version: '>= 2.74')

# Debian's Python modules belong to the system's Python, which need not be first on the path.
python = find_program('/usr/bin/python3', 'python3')

subdir('po')
subdir('data')
subdir('resources')
subdir('src')
subdir('tests')

# All that running or installing needs, without the tests.
alias_target('programs', [app, cli, schemas, desktop_files, translations, manual])
