if get_option('examples') and not meson.is_cross_build()
  test('pfactor', executable('programs_pfactor', 'test_pfactor.c', 'child.c', dependencies: test_dep),
    args: pfactor_program, suite: 'programs', timeout: 300)
endif
