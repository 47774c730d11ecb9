/* What to try next on a composite: the order of the methods, their bounds, and the crossovers. */
#ifndef PF_STRATEGY_SCHEDULE_H
#define PF_STRATEGY_SCHEDULE_H

#include "job/factors.h"

/* Checkpoints store these numbers. */
typedef enum {
    PF_TRY_FERMAT = 1,
    PF_TRY_RHO,
    PF_TRY_PM1,
    PF_TRY_ECM,
    PF_TRY_SIEVE
} pf_attempt_kind;

typedef struct {
    pf_attempt_kind kind;
    uint64_t b1, b2;
    uint64_t steps;       /* of Fermat or rho, or curves; 0: to the method's own end */
    bool before_the_test; /* it costs less than a primality test, so need not wait for one */
} pf_attempt;

/* Trial division takes the primes below this. */
uint64_t pfactor__trial_bound(size_t bits);

/* The next attempt on a number of that size. It moves `effort` past what is done or not needed. */
pf_attempt pfactor__next_attempt(pf_effort *effort, size_t bits, unsigned threads);

/* A level's b1, and the lowest level that reaches a given b1. */
uint64_t pfactor__level_b1(uint32_t level);
uint32_t pfactor__level_of(uint64_t b1);

#endif
