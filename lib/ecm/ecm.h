/* Lenstra's elliptic curve method, as a job. */
#ifndef PF_ECM_ECM_H
#define PF_ECM_ECM_H

#include "job/job.h"

extern const pf_method pfactor__ecm_method;

/* The first sigma of the curves that belong to a seed. */
uint64_t pfactor__ecm_sigma_of(uint64_t seed);

/* The arguments are those of pfactor_ecm_sigma. */
pfactor_status pfactor__ecm_setup(pf_job *job, pf_env *env, uint64_t b1, uint64_t b2,
                                  uint64_t curves, uint64_t sigma);

/*
 * Ends the job as soon as any curve succeeds, with all that its batch has found. That is quicker,
 * but the divisor then depends on the back end.
 */
void pfactor__ecm_take_any_curve(pf_job *job);

#endif
