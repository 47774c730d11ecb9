course_trace = executable('trace', 'trace.c', dependencies: pfactor_dep)
course_examples = [course_trace]
foreach name : ['collision', 'compare', 'fermat', 'pairs', 'pm1', 'smooth', 'tables', 'tester']
  course_examples += executable(name, name + '.c', dependencies: pfactor_dep)
endforeach
