/* The jobs that choose their own methods. */
#ifndef PF_STRATEGY_STRATEGY_H
#define PF_STRATEGY_STRATEGY_H

#include "job/job.h"

extern const pf_method pfactor__factor_method, pfactor__test_prime_method;

pfactor_status pfactor__factor_setup(pf_job *job, pf_env *env);
pfactor_status pfactor__test_prime_setup(pf_job *job, pf_env *env);

#endif
