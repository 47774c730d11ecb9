/* The rows of the course methods. In each, size[0] is the number of bits of n. */
#ifndef BENCH_METHODS_H
#define BENCH_METHODS_H

#include "bench/harness.h"

enum { ROUNDS = 7 };

/* size[1] is the number of steps. */
void bench_floyd(const bench_row *row);
void bench_fermat(const bench_row *row);
/* size[1] is the length of the last lap, a power of 2. */
void bench_brent(const bench_row *row);
/* size[1] is K, and size[2] is the base, or 0 for one as long as n. */
void bench_pm1(const bench_row *row);

#endif
