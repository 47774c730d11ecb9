sources += files(
  'base.c',
  'blocks.c',
  'candidate.c',
  'collect.c',
  'dense.c',
  'family.c',
  'filter.c',
  'kernels_portable.c',
  'lanczos.c',
  'matrix.c',
  'multiplier.c',
  'params.c',
  'parts.c',
  'plan.c',
  'record.c',
  'relations.c',
  'siqs.c',
  'solver.c',
  'square_root.c',
  'worker.c',
)
avx2_sources += files('kernels_avx2.c')
avx512_sources += files('kernels_avx512.c')
