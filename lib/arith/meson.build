sources += files('field.c', 'kernels_mpn.c', 'kernels_scalar.c')
avx2_sources += files('kernels_avx2.c')
avx512_sources += files('kernels_ifma.c')
