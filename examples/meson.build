# Linked statically, so that it runs from any prefix.
pfactor_program = executable('pfactor', 'pfactor.c', 'cli/input.c', 'cli/job.c', 'cli/output.c', 'cli/signals.c',
  c_args: '-D_XOPEN_SOURCE=700',
  include_directories: public_include,
  link_with: static_lib,
  dependencies: runtime_deps,
  install: true,
)
install_man('../doc/pfactor.1')

subdir('course')
