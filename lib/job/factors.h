/* A list of factors: ascending, distinct, each with its exponent and what is known of it. */
#ifndef PF_JOB_FACTORS_H
#define PF_JOB_FACTORS_H

#include "io/record.h"

typedef struct {
    mpz_t base;
    uint64_t exponent;
    pfactor_kind kind;
    uint64_t effort; /* how far the strategy has searched it; 0 for other methods */
} pf_factor;

/* Starts as all zeros. */
typedef struct {
    pf_factor *items;
    size_t count, capacity;
} pf_factors;

void pfactor__factors_clear(pf_factors *list);

/* Makes room for `extra` more entries. Do it first: the changes below then cannot fail halfway. */
bool pfactor__factors_reserve(pf_factors *list, size_t extra);

/* Multiplies the list by base^exponent, for base > 1, and returns the entry. */
pf_factor *pfactor__factors_add(pf_factors *list, mpz_srcptr base, uint64_t exponent,
                                pfactor_kind kind);

void pfactor__factors_remove(pf_factors *list, size_t i);

/* A count, then each base and exponent. Kinds are not stored, since they could not be trusted. */
void pfactor__factors_save(const pf_factors *list, pf_writer *writer);

/*
 * Reads into an empty list and checks that the product is |n|. Factors that are quick to test get
 * their kind; the others stay untested.
 */
pfactor_status pfactor__factors_load(pf_factors *list, pf_env *env, pf_reader *reader,
                                     mpz_srcptr n);

#endif
