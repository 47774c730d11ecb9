/* The primes of a table, multiplied together t at a time. It is shared as a table of primes is. */
#ifndef PF_TABLES_PRODUCTS_H
#define PF_TABLES_PRODUCTS_H

#include "base/memory.h"
#include "tables/primes.h"

struct pfactor_products {
    atomic_size_t holders;
    pfactor_primes *primes;
    uint64_t t;
    size_t count;
    mpz_t *values; /* read-only views of `limbs` */
    mp_limb_t *limbs;
};

pfactor_status pfactor__products_of(pf_env *env, pfactor_products **out,
                                    const pfactor_primes *primes, uint64_t t);

pfactor_products *pfactor__products_share(const pfactor_products *products);
void pfactor__products_release(pfactor_products *products);

/* The index of the first prime of product i, for i up to and including the count. */
static inline size_t pf_first_prime_of(const pfactor_products *products, size_t i)
{
    return i < products->count ? (size_t)(i * products->t) : products->primes->count;
}

/*
 * PFACTOR_OK if `held` bytes and GMP's scratch space for a product of `limbs` limbs are within the
 * memory limit, and that space can be had. GMP would abort where this fails cleanly.
 */
pfactor_status pfactor__check_scratch(pf_env *env, double held, double limbs);

#endif
