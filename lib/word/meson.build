sources += files('first.c')
