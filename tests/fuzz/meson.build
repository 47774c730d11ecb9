fuzz_targets = ['numbers', 'tables', 'checkpoints']
fuzz_lib = static_library('fuzz', 'numbers.c', 'tables.c', 'checkpoints.c', 'seeds.c', dependencies: draw_dep)

# run.sh builds these two kinds of program.
executable('write_seeds', 'write_seeds.c', link_with: fuzz_lib, dependencies: draw_dep, build_by_default: false)
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  foreach target : fuzz_targets
    executable('fuzz_' + target, target + '.c',
      c_args: '-Dfuzz_@0@=LLVMFuzzerTestOneInput'.format(target),
      link_args: '-fsanitize=fuzzer',
      dependencies: draw_dep,
    )
  endforeach
endif

test('replay', executable('replay', 'test_replay.c', link_with: fuzz_lib, dependencies: test_dep), suite: 'fuzz', timeout: 300)
unit_tests += ['fuzz/memory_cap']
