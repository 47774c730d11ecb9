executable('bench_word', 'bench_word.c', dependencies: bench_dep)
