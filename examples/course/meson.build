course_examples = []
foreach name : ['collision', 'compare', 'fermat', 'pairs', 'pm1', 'smooth', 'tables', 'tester', 'trace']
  course_examples += executable(name, name + '.c', dependencies: pfactor_dep)
endforeach
