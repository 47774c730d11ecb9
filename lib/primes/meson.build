sources += files('pairs.c', 'primality.c', 'sieve.c')
