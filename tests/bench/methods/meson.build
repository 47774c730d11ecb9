executable('bench_methods', 'methods.c', 'rho.c', 'pm1.c', 'fermat.c', dependencies: bench_dep)
