/* One attempt to split n with the cycles in hand, in slices of a few milliseconds. */
#ifndef PF_SIQS_SOLVER_H
#define PF_SIQS_SOLVER_H

#include "siqs/parts.h"
#include "siqs/square_root.h"

typedef enum {
    PF_QS_IDLE,
    PF_QS_BUILDING,
    PF_QS_FILTERING,
    PF_QS_ELIMINATING,
    PF_QS_ITERATING,
    PF_QS_COMBINING,
    PF_QS_ROOTING
} pf_qs_stage;

typedef struct {
    pf_qs_stage stage;
    pf_qs_matrix matrix;
    pf_qs_lanczos *lanczos;
    uint32_t half_iterations;
    int dependency, dependency_count;
    pf_qs_square_root root;
} pf_qs_solver;

/* What an attempt works on. Only the parts may change until it ends. */
typedef struct {
    mpz_srcptr n;
    const pf_qs_base *base;
    const pf_qs_relations *relations;
    pf_qs_parts *parts;
    uint64_t seed;
    double other_bytes; /* counted against the memory limit too */
} pf_qs_problem;

void pfactor__siqs_solver_init(pf_qs_solver *solver);
void pfactor__siqs_solver_clear(pf_qs_solver *solver);

/*
 * One slice. Returns PF_RUNNING, an error, PFACTOR_OK when no part is left, or PFACTOR_NOT_FOUND
 * when no dependency is. After the last the solver is ready for another attempt.
 */
pfactor_status pfactor__siqs_solve(pf_qs_solver *solver, const pf_qs_problem *problem, pf_env *env);

/* The fraction of the attempt that is done. */
double pfactor__siqs_solver_fraction(const pf_qs_solver *solver);

#endif
