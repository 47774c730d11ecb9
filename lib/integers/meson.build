sources += files('../api/integers.c', 'expression.c', 'scanner.c')
