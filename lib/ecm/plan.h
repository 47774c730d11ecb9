/* What all the curves of a job share. Once prepared it is only read, so threads need no lock. */
#ifndef PF_ECM_PLAN_H
#define PF_ECM_PLAN_H

#include "base/env.h"
#include "primes/pairs.h"

typedef struct {
    mpz_srcptr n;
    uint64_t b1, b2;
    uint64_t first_sigma;
    uint64_t curves; /* UINT64_MAX: no end */
    bool any_curve;

    bool has_second_stage;
    pf_pairs pairs;
    /* For the first giants, which babies each needs: a row of bits. Later rows are sieved again. */
    uint64_t *rows;
    size_t row_words, row_count, rows_filled;
} pf_ecm_plan;

/* Completes a plan whose first six fields are set. */
void pfactor__ecm_plan_start(pf_ecm_plan *plan);
void pfactor__ecm_plan_clear(pf_ecm_plan *plan);

/* Fills the rows. Returns PFACTOR_OK, PF_RUNNING after a pause, or an error. */
pfactor_status pfactor__ecm_plan_prepare(pf_ecm_plan *plan, pf_env *env);

/* Writes the row of the cursor's giant, and moves the cursor on. */
void pfactor__ecm_sieve_row(const pf_ecm_plan *plan, pf_pair_cursor *cursor, uint64_t *row);

/* About how many multiplications a curve takes. */
double pfactor__ecm_curve_cost(const pf_ecm_plan *plan);

#endif
