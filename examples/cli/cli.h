/* The parts of the pfactor program. They use the library through its public header alone. */
#ifndef CLI_H
#define CLI_H

#include <pfactor.h>
#include <stdbool.h>

typedef enum { FORMAT_PLAIN, FORMAT_EXPONENTS, FORMAT_JSON } format;

/* signals.c */

/* From now on a signal that asks the program to stop cancels the context's job; NULL: none. */
void cancel_on_signals(pfactor_ctx *ctx);
/* The signal that has asked so, or 0. */
int stop_signal(void);
/* Waits until standard input can be read; false if such a signal comes first. */
bool wait_for_input(void);

/* input.c */

typedef struct {
    char *text; /* ends with a NUL */
    size_t length;
    uint64_t line;     /* of standard input; 0 for an argument */
    const char *fault; /* why it cannot be read, if that is known already */
} token;

/*
 * Hands each word, or each line, of standard input to `take`, and calls `idle` before it waits for
 * more. Returns false after an error, which it reports.
 */
bool read_input(bool by_lines, void (*take)(const token *), void (*idle)(void));

/* output.c */

void set_format(format chosen);
/* Queues a number, which is factored with others and printed before any later output. */
void print_word(uint64_t n);
/* Prints the context's list of factors. */
void print_job(const pfactor_ctx *ctx, bool complete);
/* Writes all that is pending, or ends the program if it cannot. */
void flush_output(void);
/* Prints a line on standard error. */
void complain(const char *message, ...) __attribute__((format(printf, 1, 2)));

/* job.c */

typedef enum { COMPLETE, TIMED_OUT, FAILED } outcome;

/* Factors n and prints what is known at the end. `checkpoint` may be NULL. */
outcome run_job(pfactor_ctx *ctx, mpz_srcptr n, const char *checkpoint);

#endif
