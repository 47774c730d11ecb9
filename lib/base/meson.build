sources += files('cpu.c', 'env.c', 'memory.c', 'platform_posix.c', 'random.c')
