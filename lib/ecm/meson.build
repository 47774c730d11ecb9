sources += files('batch.c', 'crew.c', 'ecm.c', 'plan.c', 'stage1.c', 'stage2.c')
