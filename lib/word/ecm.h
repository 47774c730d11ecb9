/* Elliptic curves for word-size numbers: one curve in each lane, and one plan for all lanes. */
#ifndef PF_WORD_ECM_H
#define PF_WORD_ECM_H

#include "word/word.h"

enum { PF_WORD_LEVELS = 10, PF_WORD_CURVES = 512, PF_WORD_MAX_LANES = 32, PF_WORD_MAX_POINTS = 52 };

/* Point `to` becomes p + q, whose difference is given; or 2p, if p and q are the same. */
typedef struct {
    uint8_t to, p, q, difference;
} pf_word_step;

/*
 * The steps begin from point 0. They multiply it by the prime powers of stage 1, and leave the baby
 * steps of stage 2 in the first points and the giant steps after them.
 */
typedef struct {
    const pf_word_step *steps;
    unsigned step_count;
    unsigned babies; /* a multiple of 3 */
    unsigned giants;
} pf_word_plan;

/* Suyama's curve for sigma = a / b has u = a^2 - 5 b^2 and v = 4 a b. */
typedef struct {
    uint32_t u[PF_WORD_CURVES], v[PF_WORD_CURVES];
    pf_word_plan plans[PF_WORD_LEVELS]; /* by rising bounds */
} pf_word_tables;

const pf_word_tables *pfactor__word_ecm_tables(void);

/* The work of each lane: an odd n, and the u and v of its curve, which are below n. */
typedef struct {
    uint64_t n[PF_WORD_MAX_LANES], u[PF_WORD_MAX_LANES], v[PF_WORD_MAX_LANES];
} pf_word_lanes;

typedef struct {
    /* Sets the divisor of n that each lane's curve finds, which may be 1 or n. */
    void (*run)(const pf_word_plan *plan, const pf_word_lanes *work, uint64_t *divisors);
    unsigned lanes;
    unsigned bits; /* n is below 2^bits */
} pf_word_engine;

extern const pf_word_engine pfactor__word_scalar61, pfactor__word_scalar64, pfactor__word_fma48,
    pfactor__word_ifma48, pfactor__word_ifma64;

#endif
