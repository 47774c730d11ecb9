cmocka = dependency('cmocka', required: get_option('tests'))
if not cmocka.found() and not get_option('benchmarks')
  subdir_done()
endif

tests_include = include_directories('.')
posix_args = ['-D_XOPEN_SOURCE=700']
draw_dep = declare_dependency(
  link_with: static_library('draw', 'support/draw.c', include_directories: tests_include, dependencies: internal_dep),
  include_directories: tests_include,
  compile_args: posix_args,
  dependencies: internal_dep,
)

if get_option('benchmarks')
  subdir('bench')
endif
if not cmocka.found()
  subdir_done()
endif

support_args = ['-DTEST_DATA="@0@"'.format(meson.current_source_dir() / 'data')]
test_dep = declare_dependency(
  link_with: static_library('support', 'support/support.c', c_args: support_args, dependencies: [draw_dep, cmocka]),
  compile_args: support_args,
  dependencies: [draw_dep, cmocka],
)

# A folder adds 'folder/name' for its file test_name.c to one of these lists. Those in the second
# run once on each back end.
unit_tests = []
backend_tests = []
foreach folder : ['core', 'integers', 'word', 'methods', 'tables', 'siqs', 'programs', 'fuzz']
  subdir(folder)
endforeach

backends = vector ? ['portable', 'avx2', 'avx512ifma'] : ['portable']
foreach path : unit_tests + backend_tests
  folder = path.split('/')[0]
  name = path.split('/')[1]
  program = executable(path.underscorify(), folder / 'test_' + name + '.c', dependencies: test_dep)
  if path in backend_tests
    foreach backend : backends
      test(name + ' ' + backend, program, env: {'PFACTOR_BACKEND': backend}, suite: folder, timeout: 300)
    endforeach
  else
    test(name, program, suite: folder, timeout: 300)
  endif
endforeach
