executable('bench_tables', 'bench_tables.c', dependencies: bench_dep)
if get_option('examples')
  executable('bench_program', 'bench_program.c',
    c_args: '-DPROGRAM="@0@"'.format(pfactor_program.full_path()),
    link_depends: pfactor_program,
    dependencies: bench_dep,
  )
endif
