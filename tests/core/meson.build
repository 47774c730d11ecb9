unit_tests += ['core/field', 'core/primes']
