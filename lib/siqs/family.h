/*
 * A family of polynomials shares A = q_1 ... q_s. Its members have B = +-B_1 ... +-B_(s-1) + B_s,
 * where B_l = gamma_l A / q_l is a root of D modulo q_l. A Gray code changes one sign at a time.
 */
#ifndef PF_SIQS_FAMILY_H
#define PF_SIQS_FAMILY_H

#include "siqs/plan.h"

/* Families are numbered from 0 to below this, and different numbers give different A. */
#define PF_QS_MAX_FAMILIES ((uint32_t)1 << 31)

typedef struct {
    uint32_t index[PF_QS_MAX_A_PRIMES]; /* of each q_l in the base */
    uint32_t gamma[PF_QS_MAX_A_PRIMES];
    uint32_t member, members;
    mpz_t twice_a, b, twice_term[PF_QS_MAX_A_PRIMES];

    /* The current member's coefficients, roughly and mod 2^64. */
    double a_real, b_real;
    uint64_t a_low, b_low, c_low;
    uint64_t a_inverse;
} pf_qs_family;

/* How the roots modulo p move from one member to the next: by gamma_l / q_l, up or down. */
typedef struct {
    uint32_t term;
    bool up;
} pf_qs_move;

void pfactor__siqs_family_init(pf_qs_family *family);
void pfactor__siqs_family_clear(pf_qs_family *family);

/* Goes to the first member of a family. False, with no change, if they ran out before `number`. */
bool pfactor__siqs_family_start(pf_qs_family *family, const pf_qs_plan *plan, uint32_t number);

static inline bool pf_qs_family_has_next(const pf_qs_family *family)
{
    return family->member + 1 < family->members;
}

pf_qs_move pfactor__siqs_family_next(pf_qs_family *family, const pf_qs_plan *plan);

#endif
