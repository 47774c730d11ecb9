unit_tests += ['integers/integers']
