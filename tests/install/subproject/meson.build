project('user', 'c')

pfactor = dependency('pfactor', version: '>= 1.0', fallback: 'libpfactor')
executable('user', 'gmp_user.c', dependencies: pfactor)
