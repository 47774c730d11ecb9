sources += files('batch.c', 'ecm_scalar61.c', 'ecm_scalar64.c', 'plan.c', 'prime.c', 'task.c', 'trial.c')
avx2_sources += files('ecm_fma48.c', 'trial_avx2.c')
avx512_sources += files('ecm_ifma48.c', 'ecm_ifma64.c', 'prime_ifma.c', 'trial_avx512.c')
