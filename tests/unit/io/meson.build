foreach name : ['campaign-json', 'file']
  unit_tests += {'io-' + name: [files('test-@0@.c'.format(name)), io_dep]}
endforeach
