foreach name : ['folds', 'hits', 'labels', 'outline', 'pictures', 'schedules', 'stage', 'tidy']
  unit_tests += {'draw-' + name: [files('test-@0@.c'.format(name)), draw_dep]}
endforeach
