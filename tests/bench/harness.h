/* The benchmark's frame: rows that the user picks, and fair timing against a peer. */
#ifndef BENCH_HARNESS_H
#define BENCH_HARNESS_H

#include "base/memory.h"
#include "support/draw.h"

typedef struct bench_row bench_row;
struct bench_row {
    const char *name;    /* such as "ecm/256"; a pattern on the command line picks by prefix */
    const char *backend; /* NULL: the best */
    void (*run)(const bench_row *row);
    double target;    /* the least ratio to the peer that will do; 0: none */
    uint64_t size[3]; /* the row's own parameters */
    bool slow;        /* runs only when named in full, or with --slow */
};

/* Runs the picked rows, each in a process of its own. Options: --list, --slow, --seed N. */
int bench_main(const bench_row *rows, size_t count, int argc, char **argv);

/* The seed for the row's inputs. */
uint64_t bench_seed(void);

/* Ends the row with a failure unless `ok`. Every answer, ours or a peer's, goes through here. */
void bench_check(bool ok, const char *what);

/* One side of a comparison: works on the inputs of `round`, and returns the seconds that count. */
typedef double bench_side(void *user, unsigned round);

/*
 * Alternates the sides over the rounds, then prints the median time of each for one of the `units`
 * in a round, the median of the ratios, and the verdict. A NULL `peer` is one not installed.
 */
void bench_compare(const bench_row *row, const char *peer_name, bench_side *ours, bench_side *peer,
                   void *user, unsigned rounds, double units, const char *unit_name);

/* Prints a figure that is no ratio to a peer. */
void bench_print(const bench_row *row, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

double bench_now(void);
/* Sorts the values. */
double bench_median(double *values, size_t count);
/* The most memory that this row has held, in megabytes. */
double bench_peak_megabytes(void);

#endif
