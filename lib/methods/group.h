/*
 * The one difference between p - 1 and p + 1. The first works with a residue a. The second works
 * with a root r of x^2 - ax + 1, of which it sees only the Lucas value V(e) = r^e + r^-e.
 */
#ifndef PF_METHODS_GROUP_H
#define PF_METHODS_GROUP_H

#include "methods/ring.h"

typedef struct {
    bool is_lucas;
    pf_field ring;
    uint64_t *two, *scratch; /* one block */
} pf_group;

/* False if memory ran out. A group that is all zeros, or whose set-up failed, may be cleared. */
bool pfactor__group_init(pf_group *group, mpz_srcptr n, bool is_lucas);
void pfactor__group_clear(pf_group *group);

/* r = a^e or V(e), for a in [0, n) and e >= 1. r may be a or e. */
void pfactor__group_raise(const pf_group *group, mpz_ptr r, mpz_srcptr a, mpz_srcptr e);

/* The part of n modulo which a is the identity: d = gcd(a - 1, n) or gcd(a - 2, n). */
void pfactor__group_gcd(const pf_group *group, mpz_ptr d, mpz_srcptr a);

/* The Lucas value of the group element a: a + 1 / a, or a itself. */
void pfactor__group_lucas_value(const pf_group *group, uint64_t *v, mpz_srcptr a);

/* From V(1) = v, sets low = V(e) and high = V(e + 1). The three must be distinct. */
void pfactor__lucas_ladder(const pf_group *group, uint64_t *low, uint64_t *high, const uint64_t *v,
                           mpz_srcptr e);

/* r = V(i + j), from V(i), V(j) and V(i - j). r may be any of them. */
static inline void pf_lucas_add(const pf_group *group, uint64_t *r, const uint64_t *v_i,
                                const uint64_t *v_j, const uint64_t *v_difference)
{
    pf_mul(&group->ring, group->scratch, v_i, v_j);
    pf_sub(&group->ring, r, group->scratch, v_difference);
}

#endif
