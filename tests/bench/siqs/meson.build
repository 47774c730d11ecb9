executable('bench_siqs', 'bench_siqs.c', dependencies: bench_dep)
