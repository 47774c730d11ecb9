/* Running the program under test, with its three streams in the test's hands. */
#ifndef TESTS_CHILD_H
#define TESTS_CHILD_H

#include "io/record.h"
#include "support/support.h"

#include <sys/types.h>

enum { OUT, ERR };

typedef struct {
    pid_t pid;
    int input, streams[2];
    pf_writer texts[2]; /* all that has come from each stream, followed by a NUL */
} child;

typedef struct {
    bool terminal;           /* standard error is one */
    const char *output_path; /* NULL: a pipe */
} child_options;

/* `command` is the program's path and then its arguments. */
void child_start(child *c, const char *const *command, child_options options);
/* Writes to its standard input, and meanwhile collects its output. */
void child_send(child *c, const void *bytes, size_t size);
/* Waits until `words` have come from a stream. */
void child_await(child *c, int stream, const char *words);
/* Waits for its end with its input still open, and gives its exit status or minus its signal. */
int child_wait(child *c);
/* The same, after closing its input. */
int child_finish(child *c);
const char *child_text(const child *c, int stream);
void child_clear(child *c);

#endif
