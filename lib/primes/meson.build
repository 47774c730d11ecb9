sources += files('pairs.c', 'power.c', 'primality.c', 'sieve.c')
