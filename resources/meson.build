resources = gnome.compile_resources(
  'resources',
  'groundwork.gresource.xml',
  source_dir: ['.', '../ui', '../data'],
)
