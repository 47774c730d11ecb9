/* Pollard's rho, in the six variants of pfactor_rho_variant. */
#ifndef PF_METHODS_RHO_H
#define PF_METHODS_RHO_H

#include "job/job.h"

extern const pf_method pfactor__rho_random_method, pfactor__rho_tortoise_method,
    pfactor__rho_floyd_stored_method, pfactor__rho_floyd_method, pfactor__rho_achilles_method,
    pfactor__rho_brent_method;

/* The variant's table, or NULL if there is no such variant. */
const pf_method *pfactor__rho_method(pfactor_rho_variant variant);

/*
 * Sets the job to iterate x^2 + a from x0 (NULL: 2). It ignores env->map, and so does the job when
 * it is loaded from a checkpoint, unless pfactor__rho_use_map follows.
 */
pfactor_status pfactor__rho_setup(pf_job *job, pf_env *env, int64_t a, mpz_srcptr x0);

/* Makes a job that has been set up iterate env->map instead, if there is one. */
void pfactor__rho_use_map(pf_job *job, const pf_env *env);

#endif
