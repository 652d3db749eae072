foreach name : ['hits', 'labels', 'pictures', 'schedules', 'tidy']
  unit_tests += {'draw-' + name: [files('test-@0@.c'.format(name)), draw_dep]}
endforeach
