/* What the files of p - 1 and p + 1 share. */
#ifndef PF_METHODS_PM1_STATE_H
#define PF_METHODS_PM1_STATE_H

#include "methods/group.h"
#include "methods/pm1.h"
#include "primes/sieve.h"
#include "tables/primes.h"

typedef struct pf_second_stage pf_second_stage;

typedef struct {
    uint64_t k, b2; /* b2 is 0 or above k; a table has k = UINT64_MAX */
    mpz_t m;
    pf_group group;

    uint64_t last, next;   /* the primes of the latest step and of the next; 0: none */
    pfactor_primes *table; /* NULL: the primes come from the sieve */
    size_t table_next;

    mpz_t power; /* after the latest step of the first stage */
    /* A huge m makes one step long. This is `power`, raised to the next prime `applied` times. */
    mpz_t partial;
    uint64_t applied;
    mpz_t exponent, scratch;

    pf_second_stage *second; /* NULL until it starts */
    bool has_ended;
    pf_sieve sieve;
} pf_pm1;

/* Makes `next` the prime that follows `last`. A table needs table_next set to its index. */
void pfactor__pm1_seek(pf_pm1 *pm1);

static inline uint64_t pf_pm1_fetch(pf_pm1 *pm1)
{
    if (!pm1->table)
        return pfactor__sieve_next(&pm1->sieve);
    return pm1->table_next < pm1->table->count ? pm1->table->values[pm1->table_next++] : 0;
}

/* The greatest e with p^e <= m, or 0 if there is none. */
uint64_t pfactor__pm1_exponent(uint64_t p, mpz_srcptr m);

/* Takes steps as `advance` does, and returns true once no prime below k is left. */
bool pfactor__pm1_first_stage(pf_job *job, const pf_env *env, uint64_t last_step);

/*
 * Takes steps as `advance` does, for a power whose gcd is 1. It returns PFACTOR_OK at the first gcd
 * above 1, which it leaves in `d`, and PFACTOR_NOT_FOUND after the last prime.
 */
pfactor_status pfactor__pm1_second_stage(pf_job *job, pf_env *env, uint64_t last_step, mpz_ptr d);
void pfactor__second_stage_free(pf_second_stage *stage);

#endif
