foreach name : ['ecm', 'pauses', 'sizes', 'threads']
  executable('bench_' + name, name + '.c', dependencies: [bench_dep, dependency('threads')])
endforeach
