mpi = dependency('mpi', language: 'c', required: get_option('mpi'), include_type: 'system')
if mpi.found()
  executable('mpi_ecm', 'mpi_ecm.c', dependencies: [pfactor_static_dep, mpi])
endif
