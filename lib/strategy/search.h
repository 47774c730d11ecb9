/* One attempt on one composite, run as a child job. */
#ifndef PF_STRATEGY_SEARCH_H
#define PF_STRATEGY_SEARCH_H

#include "job/job.h"
#include "strategy/schedule.h"

/* Starts as all zeros. */
typedef struct {
    pf_job *child; /* NULL between attempts */
    pf_attempt attempt;
    pfactor_status outcome; /* of the child */

} pf_search;

pfactor_status pfactor__search_begin(pf_search *search, pf_env *env, const pf_factor *target,
                                     pf_attempt attempt, uint64_t seed);
void pfactor__search_end(pf_search *search);

/*
 * Advances the child by at most `allowed` steps of the parent, adds those to *steps, and notes the
 * work in the target's effort. Returns PF_RUNNING, PFACTOR_OK with the child's divisor set,
 * PFACTOR_NOT_FOUND or an error.
 */
pfactor_status pfactor__search_advance(pf_search *search, pf_env *env, pf_factor *target,
                                       uint64_t allowed, uint64_t *steps);

/* Whether the child holds work that the target's effort does not record. */
bool pfactor__search_worth_saving(const pf_search *search);
void pfactor__search_save(const pf_search *search, pf_writer *writer);
pfactor_status pfactor__search_load(pf_search *search, pf_env *env, pf_reader *reader,
                                    const pf_factor *target);

#endif
