sources += files('checker.c', 'pairs.c', 'power.c', 'primality.c', 'sieve.c')
