/* The methods of this folder, and their set-up functions. */
#ifndef PF_TABLES_METHODS_H
#define PF_TABLES_METHODS_H

#include "job/job.h"

extern const pf_method pfactor__trial_method;
pfactor_status pfactor__trial_setup(pf_job *job, pf_env *env, uint64_t bound);

extern const pf_method pfactor__trial_table_method;
pfactor_status pfactor__trial_table_setup(pf_job *job, pf_env *env,
                                          const pfactor_products *products);

extern const pf_method pfactor__smooth_prime_method;
pfactor_status pfactor__smooth_prime_setup(pf_job *job, pf_env *env, uint32_t bits,
                                           uint32_t factor_bits);

#endif
