/* The generator of primes p for which p - 1 is smooth. */
#ifndef PF_METHODS_SMOOTH_PRIME_H
#define PF_METHODS_SMOOTH_PRIME_H

#include "job/job.h"

extern const pf_method pfactor__smooth_prime_method;

pfactor_status pfactor__smooth_prime_setup(pf_job *job, pf_env *env, uint32_t bits,
                                           uint32_t factor_bits);

#endif
