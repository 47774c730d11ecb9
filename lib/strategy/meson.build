sources += files('factor.c', 'pieces.c', 'schedule.c', 'search.c', 'test_prime.c')
