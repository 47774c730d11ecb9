foreach name : ['ecm', 'pauses', 'threads']
  executable('bench_' + name, name + '.c', dependencies: [bench_dep, dependency('threads')])
endforeach
