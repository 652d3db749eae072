auto_support = files('gw-auto-support.c')

foreach name : ['cuts', 'exact', 'machines', 'parts', 'runs']
  unit_tests += {'auto-' + name: [files('test-' + name + '.c') + auto_support, []]}
endforeach
