unit_tests += ['word/prime']
backend_tests += ['word/engines', 'word/factor']

# All n below 2^32 take minutes on each back end, so no test runs this.
executable('word_exhaustive', 'exhaustive.c', dependencies: draw_dep)
