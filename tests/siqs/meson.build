unit_tests += ['siqs/algebra', 'siqs/kernels', 'siqs/record', 'siqs/retries']
backend_tests += ['siqs/split']

# The full soak takes minutes, so no test runs this. test_split.c runs a slice of it.
executable('siqs_soak', 'soak.c', dependencies: draw_dep)

siqs_faults = executable('siqs_faults', 'test_faults.c',
  link_args: ['-Wl,--wrap=calloc', '-Wl,--wrap=realloc', '-Wl,--wrap=aligned_alloc'],
  dependencies: test_dep,
)
test('faults', siqs_faults, suite: 'siqs', timeout: 300)
