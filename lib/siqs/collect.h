/*
 * Collecting relations, in rounds. In a round each thread sieves its own families into its own
 * outbox, until a shared allowance is spent. Only the caller's thread files what they find.
 */
#ifndef PF_SIQS_COLLECT_H
#define PF_SIQS_COLLECT_H

#include "siqs/worker.h"

/* Starts as all zeros. */
typedef struct {
    pf_qs_plan plan;
    pf_qs_worker **workers;
    size_t worker_count, worker_capacity;

    atomic_uint next_family;
    atomic_bool exhausted;                 /* the families ran out */
    atomic_int polynomials_due, finds_due; /* the round ends when either is spent */
    bool in_round;
} pf_qs_collector;

/* Drops the plan and the workers, and goes back to the first family. */
void pfactor__siqs_collector_reset(pf_qs_collector *collector);

double pfactor__siqs_collector_bytes(const pf_qs_collector *collector);

/*
 * Works on a round that aims at no more than `finds` relations. Returns PFACTOR_OK at its end,
 * PF_RUNNING if it paused, or an error. `other_bytes` counts against the memory limit too.
 */
pfactor_status pfactor__siqs_collect(pf_qs_collector *collector, pf_qs_relations *relations,
                                     pf_env *env, double finds, double other_bytes);

#endif
