unit_tests += ['methods/rho', 'methods/pm1', 'methods/fermat']
