/* Whole factorisations, by this library and by PARI's Z_factor, each timed and checked. */
#ifndef BENCH_VERSUS_PARI_H
#define BENCH_VERSUS_PARI_H

#include "bench/harness.h"

/* Each returns the seconds spent on `count` positive numbers. */
double bench_time_factor(mpz_srcptr numbers, size_t count);
#if HAVE_PARI
double bench_time_pari(mpz_srcptr numbers, size_t count);
#endif

/* Compares the two, on `per_round` fresh numbers from `draw` in each round. */
void bench_versus_pari(const bench_row *row, void (*draw)(const bench_row *, mpz_ptr, uint64_t *),
                       unsigned rounds, size_t per_round);

#endif
