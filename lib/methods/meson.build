sources += files(
  'ring.c', 'rho.c', 'rho_advance.c', 'rho_loops.c',
  'group.c', 'pm1.c', 'pm1_first.c', 'pm1_second.c',
  'fermat.c', 'fermat_pairs.c', 'square_sieve.c',
  '../api/rho.c', '../api/pm1.c', '../api/fermat.c',
)
