sources += files('field.c', 'kernels_mpn.c', 'kernels_scalar.c')
