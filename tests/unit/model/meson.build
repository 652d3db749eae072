foreach name : ['amount', 'builder', 'problem', 'generator', 'baselines']
  unit_tests += {'model-' + name: [files('test-@0@.c'.format(name)), []]}
endforeach
