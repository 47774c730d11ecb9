sources += files('primes.c')
