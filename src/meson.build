subdir('model')
subdir('solve')
