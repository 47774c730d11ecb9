/* Trial division, by each prime below a bound or by a table of products. */
#ifndef PF_METHODS_TRIAL_H
#define PF_METHODS_TRIAL_H

#include "job/job.h"

extern const pf_method pfactor__trial_method, pfactor__trial_table_method;

pfactor_status pfactor__trial_setup(pf_job *job, pf_env *env, uint64_t bound);
pfactor_status pfactor__trial_table_setup(pf_job *job, pf_env *env,
                                          const pfactor_products *products);

#endif
