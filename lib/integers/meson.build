sources += files('expression.c', 'scanner.c')
