sources += files('../api/tables.c', 'prime_list.c', 'primes.c', 'primes_file.c', 'products.c', 'products_file.c', 'text.c')
sources += files('../api/trial.c', 'division.c', 'smooth_candidate.c', 'smooth_prime.c', 'trial.c', 'trial_table.c')
