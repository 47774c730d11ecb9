/* A list of factors: ascending, distinct, each with its exponent and what is known of it. */
#ifndef PF_JOB_FACTORS_H
#define PF_JOB_FACTORS_H

#include "io/record.h"

/* What pfactor_factor has already tried on a number. It starts as all zeros. */
typedef struct {
    uint32_t level;  /* of ECM's bounds; those below are finished */
    uint64_t curves; /* done at that level */
    bool pm1_done;   /* at that level */
    bool rho_done;

    /* The rest says nothing of the number's own factors, which inherit only the above. */
    bool power_done, fermat_done;
    bool sieve_failed; /* at that level */
    /* When p - 1 catches every prime at once, a b1 between these two may catch only some. */
    uint64_t b1_too_low, b1_too_high;
    /* The kind according to a checkpoint. It steers the work, but is never reported. */
    pfactor_kind claim;
} pf_effort;

typedef struct {
    mpz_t base;
    uint64_t exponent;
    pfactor_kind kind;
    pf_effort effort;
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

/* Takes entry i out of the list. The caller clears its base. */
pf_factor pfactor__factors_take(pf_factors *list, size_t i);
void pfactor__factors_remove(pf_factors *list, size_t i);

/* A count, then each base and exponent. Kinds could not be trusted, so are left out. */
void pfactor__factors_save(const pf_factors *list, pf_writer *writer);

/*
 * Reads into an empty list and checks that the product is |n|. Factors that are quick to test get
 * their kind; the others stay untested.
 */
pfactor_status pfactor__factors_load(pf_factors *list, pf_env *env, pf_reader *reader,
                                     mpz_srcptr n);

#endif
