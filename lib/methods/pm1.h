/* Pollard's p - 1, over a range of primes or a table of them, and Williams' p + 1. */
#ifndef PF_METHODS_PM1_H
#define PF_METHODS_PM1_H

#include "job/job.h"

extern const pf_method pfactor__pm1_method, pfactor__pp1_method, pfactor__pm1_table_method;

/* For the first two methods, with the arguments of pfactor_pm1; m and base may be NULL. */
pfactor_status pfactor__pm1_setup(pf_job *job, pf_env *env, uint64_t k, mpz_srcptr m, uint64_t b2,
                                  mpz_srcptr base);

/* For the third, with the arguments of pfactor_pm1_table. */
pfactor_status pfactor__pm1_table_setup(pf_job *job, pf_env *env, const pfactor_primes *primes,
                                        mpz_srcptr m, mpz_srcptr base);

#endif
