sources += files('../api/factor.c', 'factor.c', 'pieces.c', 'schedule.c', 'search.c', 'test_prime.c')
