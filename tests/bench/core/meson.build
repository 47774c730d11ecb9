executable('bench_ecm', 'ecm.c', dependencies: bench_dep)
