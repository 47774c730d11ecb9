/* Fermat's method, and the pairs with n = s^2 - t^2. */
#ifndef PF_METHODS_FERMAT_H
#define PF_METHODS_FERMAT_H

#include "job/job.h"

extern const pf_method pfactor__fermat_method;

/* Sets the multiplier, which must be at least 1. */
pfactor_status pfactor__fermat_setup(pf_job *job, pf_env *env, uint64_t k);

/* As pfactor_fermat_pairs, for the n >= 1 that has these prime factors. */
pfactor_status pfactor__fermat_pairs(pf_env *env, mpz_srcptr n, const pf_factors *primes,
                                     pfactor_pair_callback fn, void *user);

#endif
