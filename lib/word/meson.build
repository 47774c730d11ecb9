sources += files('ecm_scalar61.c', 'ecm_scalar64.c', 'factor.c', 'plan.c', 'prime.c', 'trial.c')
