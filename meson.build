project('libpfactor', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 0.63',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments(cc.get_supported_arguments('-Wshadow', '-Wvla', '-Wmissing-prototypes'), language: 'c')

gmp = dependency('gmp', version: '>= 6.2')
libm = cc.find_library('m', required: false)
threads = get_option('threads') ? dependency('threads') : declare_dependency()

subdir('lib')

install_headers('include/pfactor.h')
# GMP is a public requirement: its types are in the header, and callers use its functions.
import('pkgconfig').generate(shared_lib,
  name: 'pfactor',
  description: 'Integer factoring on GMP',
  requires: 'gmp',
  libraries_private: [libm, threads],
)

pfactor_static_dep = declare_dependency(link_with: static_lib, include_directories: public_include, dependencies: runtime_deps)
meson.override_dependency('pfactor', get_option('default_library') == 'static' ? pfactor_static_dep : pfactor_dep)

# A parent project gets the library alone.
if meson.is_subproject()
  subdir_done()
endif

alias_target('pfactor-shared', shared_lib)
if get_option('examples')
  subdir('examples')
endif
subdir('examples/mpi')
subdir('tests')
subdir('tests/portability')
