unit_tests += ['methods/rho', 'methods/pm1', 'methods/fermat']

python = find_program('python3', required: false)
if get_option('examples') and python.found() and meson.can_run_host_binaries()
  foreach name, page : {'course guide': '../../doc/course.md', 'course examples': 'examples.md'}
    test(name, python, args: [files('check_runs.py', page), course_examples], suite: 'methods', timeout: 300)
  endforeach
  # The plot takes about a hundred runs, and is the same in every build.
  if not meson.is_cross_build() and get_option('b_sanitize') == 'none'
    test('course plot', find_program('sh'),
      args: ['-c', '"$0" -B "$1" "$3" | cmp - "$2"', python.full_path(),
             files('../bench/plot_rho.py', '../../doc/rho-cost.svg'), course_trace],
      suite: 'methods',
      timeout: 300,
    )
  endif
endif
