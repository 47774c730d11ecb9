unit_tests += ['core/field', 'core/primes']
backend_tests += ['core/ecm', 'core/factor']

# These run one problem set through every method. Each entry: the name, and the functions of the
# C library that the test stands in for.
jobs_lib = static_library('jobs', 'jobs.c', dependencies: test_dep)
job_tests = [
  ['runner', []],
  ['checkpoint', []],
  ['faults', ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'realpath', 'free', 'write']],
]
if get_option('threads')
  job_tests += [['threads', ['pthread_create', 'pthread_join']]]
endif
foreach entry : job_tests
  wraps = []
  foreach function : entry[1]
    wraps += '-Wl,--wrap=' + function
  endforeach
  program = executable(entry[0], 'test_' + entry[0] + '.c', link_with: jobs_lib, link_args: wraps, dependencies: test_dep)
  test(entry[0], program, suite: 'core', timeout: 300)
endforeach
