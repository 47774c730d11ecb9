/* What is known of the primes of n: the smallest yet, and the divisors that may hide a smaller. */
#ifndef PF_SIQS_PARTS_H
#define PF_SIQS_PARTS_H

#include "base/env.h"

/* The parts are above 2^64, and their product divides n. A lone part may be smaller. */
enum { PF_QS_MAX_PARTS = 6 };

typedef struct {
    mpz_t smallest; /* 0 until a prime is known */
    mpz_t composite[PF_QS_MAX_PARTS];
    size_t count; /* at 0, `smallest` is the answer */
    mpz_t piece[3];
} pf_qs_parts;

void pfactor__siqs_parts_init(pf_qs_parts *parts);
void pfactor__siqs_parts_clear(pf_qs_parts *parts);

/*
 * Takes in a divisor above 1. If it is a power it counts as its root, and if that is prime or has
 * at most `easy_bits` <= 64 bits it is settled at once. Otherwise it becomes a part.
 */
void pfactor__siqs_parts_add(pf_qs_parts *parts, mpz_srcptr divisor, size_t easy_bits);

/* Splits each part that shares some of its primes with `probe`. */
void pfactor__siqs_parts_refine(pf_qs_parts *parts, mpz_srcptr probe);

#endif
