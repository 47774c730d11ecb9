/* One-lane arithmetic modulo any n above 1. The textbook methods take even numbers too. */
#ifndef PF_METHODS_RING_H
#define PF_METHODS_RING_H

#include "arith/field.h"

/* As pfactor__field_init for the portable back end; the rest of arith/field.h then applies. */
bool pfactor__ring_init(pf_field *f, mpz_srcptr n);

/* d = gcd(a, n). */
void pfactor__ring_gcd(const pf_field *f, mpz_ptr d, const uint64_t *a);

/*
 * How many multiplications to gather under one gcd: enough to hide its cost, and few enough to
 * pause in time. It is at least 16.
 */
uint64_t pfactor__ring_batch(const pf_field *f);

/* After a batch of `count` steps has met a divisor, the length with which to go over it again. */
static inline uint64_t pf_shorter_batch(uint64_t count)
{
    return (count + 7) / 8;
}

#endif
