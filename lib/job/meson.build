sources += files('factors.c', 'job.c')
