unit_tests += ['siqs/algebra', 'siqs/kernels', 'siqs/record', 'siqs/retries']
backend_tests += ['siqs/split']

# The full soak takes minutes, so no test runs this. test_split.c runs a slice of it.
executable('siqs_soak', 'soak.c', dependencies: draw_dep)
