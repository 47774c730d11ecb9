/* What both kinds of trial division share: a cofactor that shrinks, and its test at the end. */
#ifndef PF_METHODS_DIVISION_H
#define PF_METHODS_DIVISION_H

#include "job/job.h"
#include "primes/primality.h"

/* The job's list always holds the primes found and, unless it is 1, the cofactor. */
typedef struct {
    mpz_t cofactor, prime;
    bool testing;
    pf_prime_test test;
} pf_division;

void pfactor__division_init(pf_division *division);
void pfactor__division_clear(pf_division *division);

/* Begins with the cofactor |n|. */
pfactor_status pfactor__division_start(pf_division *division, pf_job *job, pf_env *env);

bool pfactor__word_divides(pf_division *division, uint64_t p, mpz_srcptr z);

/* Moves every power of the prime p, which divides the cofactor, into the list. */
pfactor_status pfactor__division_remove(pf_division *division, pf_job *job, pf_env *env, uint64_t p,
                                        uint64_t *exponent);

/*
 * Tests the cofactor and gives the job's outcome, or PF_RUNNING after a pause. That no tried prime
 * divides it proves nothing: a table may have gaps, and a checkpoint may lie.
 */
pfactor_status pfactor__division_finish(pf_division *division, pf_job *job, pf_env *env,
                                        const char *advice);

void pfactor__division_save(const pf_division *division, const pf_job *job, pf_writer *writer);
pfactor_status pfactor__division_load(pf_division *division, pf_job *job, pf_env *env,
                                      pf_reader *reader);

/* How many primes to try on z between two looks at the clock. */
static inline size_t pf_primes_a_poll(mpz_srcptr z)
{
    return 1 + 65536 / (mpz_size(z) + 16);
}

#endif
