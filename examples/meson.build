subdir('course')
