unit_tests += ['core/field', 'core/primes']
backend_tests += ['core/ecm', 'core/factor']
