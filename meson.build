project('libpfactor', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments(cc.get_supported_arguments('-Wshadow', '-Wvla', '-Wmissing-prototypes'), language: 'c')

gmp = dependency('gmp', version: '>= 6.2')
libm = cc.find_library('m', required: false)
threads = get_option('threads') ? dependency('threads') : declare_dependency()

subdir('lib')

install_headers('include/pfactor.h')
import('pkgconfig').generate(shared_lib, name: 'pfactor', description: 'Integer factoring on GMP', requires: 'gmp')

if get_option('examples')
  subdir('examples')
endif
subdir('tests')
