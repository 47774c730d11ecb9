sources += files(
  'ecm.c',
  'factor.c',
  'factors_file.c',
  'fermat.c',
  'integers.c',
  'pm1.c',
  'rho.c',
  'siqs.c',
  'smooth_prime.c',
  'tables.c',
  'trial.c',
)
