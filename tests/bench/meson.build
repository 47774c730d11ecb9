# The peers are optional, and are linked into the benchmark alone.
peers = []
peer_args = []
foreach peer : [['pari', 'pari/pari.h'], ['flint', 'flint/flint.h'], ['ecm', 'ecm.h']]
  library = cc.find_library(peer[0], has_headers: peer[1], required: false)
  peers += library
  peer_args += '-DHAVE_@0@=@1@'.format(peer[0].to_upper(), library.found().to_int())
endforeach

bench_dep = declare_dependency(
  link_with: static_library('harness', 'harness.c', 'versus_pari.c', c_args: peer_args, dependencies: draw_dep),
  compile_args: peer_args,
  dependencies: [draw_dep, peers],
)

# Each folder builds programs named bench_*, which run.sh finds.
foreach folder : ['core', 'word', 'methods', 'siqs', 'programs']
  subdir(folder)
endforeach
