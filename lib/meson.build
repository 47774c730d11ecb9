# Each folder adds its files to these lists. The last two are compiled for that instruction set
# alone, and reached only through pfactor__backend().
sources = files('about.c', 'checkpoint.c', 'context.c', 'results.c', 'runner.c')
avx2_sources = []
avx512_sources = []

foreach folder : ['base', 'arith', 'word', 'primes', 'io', 'integers', 'tables', 'job', 'methods',
                  'ecm', 'siqs', 'strategy', 'api']
  subdir(folder)
endforeach

avx2_args = ['-mavx2', '-mfma', '-mbmi', '-mbmi2', '-madx', '-mlzcnt', '-mpopcnt']
avx512_args = avx2_args + ['-mavx512f', '-mavx512dq', '-mavx512cd', '-mavx512bw', '-mavx512vl',
                           '-mavx512ifma', '-mavx512vbmi', '-mavx512vbmi2']
vector = (get_option('vector') and host_machine.cpu_family() == 'x86_64'
          and cc.sizeof('void *') == 8 and cc.has_multi_arguments(avx512_args))

internal_args = [
  '-DPF_VERSION="@0@"'.format(meson.project_version()),
  '-DPF_VECTOR=@0@'.format(vector.to_int()),
  '-DPF_THREADS=@0@'.format(get_option('threads').to_int()),
]
if get_option('b_sanitize') != 'none'
  internal_args += '-DPF_SANITIZED'
endif
public_include = include_directories('../include')
internal_include = include_directories('.')
runtime_deps = [gmp, libm, threads]

parts = [['portable', sources, []]]
if vector
  parts += [['avx2', avx2_sources, avx2_args], ['avx512', avx512_sources, avx512_args]]
endif
objects = []
foreach part : parts
  if part[1].length() > 0
    objects += static_library('pfactor-' + part[0], part[1],
      c_args: internal_args + part[2] + ['-fno-math-errno', '-fno-semantic-interposition'],
      include_directories: public_include,
      dependencies: runtime_deps,
      gnu_symbol_visibility: 'hidden',
      pic: true,
    ).extract_all_objects(recursive: false)
  endif
endforeach

version_script = '-Wl,--version-script=' + meson.current_source_dir() / 'pfactor.map'
shared_lib = shared_library('pfactor',
  objects: objects,
  dependencies: runtime_deps,
  link_args: host_machine.system() in ['darwin', 'windows'] ? [] : [version_script],
  link_depends: 'pfactor.map',
  version: meson.project_version(),
  install: true,
)
static_lib = static_library('pfactor', objects: objects, dependencies: runtime_deps, pic: true, install: true)

# For programs: the public header and the shared library.
pfactor_dep = declare_dependency(link_with: shared_lib, include_directories: public_include, dependencies: gmp)
# For tests: the static library, whose internals can be reached.
internal_dep = declare_dependency(
  link_with: static_lib,
  include_directories: [public_include, internal_include],
  compile_args: internal_args,
  dependencies: runtime_deps,
)
