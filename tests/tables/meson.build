unit_tests += ['tables/files', 'tables/smooth_prime', 'tables/trial']
