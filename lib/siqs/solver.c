#include "siqs/solver.h"

#include "base/memory.h"

/* Up to here elimination is the faster, needs no filtering, and takes a millisecond at most. */
enum { DENSE_ROWS = 800 };

/* Filtering goes on while a sweep saves this many columns, or a good share of them. */
enum { ENOUGH_SAVED = 700 };

/* Bytes for each row in the matrix's own arrays and in the blocks of Lanczos's method. */
enum { BYTES_PER_ROW = 240 };

void pfactor__siqs_solver_init(pf_qs_solver *solver)
{
    *solver = (pf_qs_solver){.stage = PF_QS_IDLE};
    mpz_inits(solver->root.x, solver->root.z, solver->root.y, NULL);
}

void pfactor__siqs_solver_clear(pf_qs_solver *solver)
{
    pfactor__siqs_matrix_clear(&solver->matrix);
    free(solver->lanczos);
    mpz_clears(solver->root.x, solver->root.z, solver->root.y, NULL);
}

static pfactor_status give_up(pf_qs_solver *solver)
{
    pfactor__siqs_solver_clear(solver);
    pfactor__siqs_solver_init(solver);
    return PFACTOR_NOT_FOUND;
}

static pfactor_status build(pf_qs_solver *solver, const pf_qs_problem *problem, pf_env *env)
{
    pf_qs_matrix *matrix = &solver->matrix;
    uint32_t rows = pf_qs_rows(problem->base);
    double entries = matrix->columns ? matrix->start[matrix->columns] : 0;
    double bytes = problem->other_bytes + pfactor__siqs_relations_bytes(problem->relations) +
                   (double)rows * BYTES_PER_ROW + entries * sizeof(uint32_t);
    pfactor_status status = pfactor__check_memory(env, bytes, "the relations and their matrix");
    if (status != PFACTOR_OK)
        return status;
    if (solver->stage == PF_QS_IDLE &&
        !pfactor__siqs_matrix_start(matrix, problem->relations, rows))
        return pfactor__out_of_memory(env);
    solver->stage = PF_QS_BUILDING;
    if (!pfactor__siqs_matrix_extend(matrix, problem->relations))
        return pfactor__out_of_memory(env);
    if (matrix->next_cycle == problem->relations->cycle_words)
        solver->stage = rows <= DENSE_ROWS ? PF_QS_ELIMINATING : PF_QS_FILTERING;
    return PF_RUNNING;
}

static pfactor_status filter(pf_qs_solver *solver, pf_env *env)
{
    int32_t saved = pfactor__siqs_filter(&solver->matrix);
    if (saved < 0)
        return pfactor__out_of_memory(env);
    if ((uint32_t)saved > PF_MIN(solver->matrix.columns / 24, ENOUGH_SAVED))
        return PF_RUNNING;
    if (pfactor__siqs_matrix_excess(&solver->matrix) < 4)
        return give_up(solver);
    solver->stage = PF_QS_ITERATING;
    return PF_RUNNING;
}

static pfactor_status iterate(pf_qs_solver *solver, const pf_qs_problem *problem, pf_env *env)
{
    if (!solver->lanczos) {
        solver->lanczos = pfactor__siqs_lanczos_new(&solver->matrix, problem->seed);
        return solver->lanczos ? PF_RUNNING : pfactor__out_of_memory(env);
    }
    enum { COLUMNS_PER_SLICE = 32768 };
    for (size_t done = 0; done < COLUMNS_PER_SLICE && solver->stage == PF_QS_ITERATING;) {
        if (!pfactor__siqs_lanczos_iterate(solver->lanczos, env->threads))
            solver->stage = PF_QS_COMBINING;
        solver->half_iterations++;
        done += solver->matrix.columns;
    }
    return PF_RUNNING;
}

static pfactor_status begin_roots(pf_qs_solver *solver, int dependencies, pf_env *env)
{
    if (dependencies < 0)
        return pfactor__out_of_memory(env);
    if (dependencies == 0)
        return give_up(solver);
    pfactor__siqs_unfilter(&solver->matrix);
    solver->dependency_count = dependencies;
    solver->stage = PF_QS_ROOTING;
    return PF_RUNNING;
}

static pfactor_status take_root(pf_qs_solver *solver, const pf_qs_problem *problem)
{
    pf_qs_square_root *root = &solver->root;
    if (!pfactor__siqs_square_root(root, &solver->matrix, solver->dependency, problem->relations,
                                   problem->base, problem->n))
        return PF_RUNNING;
    mpz_sub(root->x, root->x, root->z);
    pfactor__siqs_parts_refine(problem->parts, root->x);
    if (problem->parts->count == 0)
        return PFACTOR_OK;
    return ++solver->dependency < solver->dependency_count ? PF_RUNNING : give_up(solver);
}

pfactor_status pfactor__siqs_solve(pf_qs_solver *solver, const pf_qs_problem *problem, pf_env *env)
{
    switch (solver->stage) {
    case PF_QS_IDLE:
    case PF_QS_BUILDING: return build(solver, problem, env);
    case PF_QS_FILTERING: return filter(solver, env);
    case PF_QS_ELIMINATING:
        return begin_roots(solver, pfactor__siqs_eliminate(&solver->matrix), env);
    case PF_QS_ITERATING: return iterate(solver, problem, env);
    case PF_QS_COMBINING:
        return begin_roots(solver, pfactor__siqs_lanczos_finish(solver->lanczos, &solver->matrix),
                           env);
    default: return take_root(solver, problem);
    }
}

double pfactor__siqs_solver_fraction(const pf_qs_solver *solver)
{
    if (solver->stage >= PF_QS_COMBINING)
        return 0.9;
    double iterated = 31.5 * solver->half_iterations / (solver->matrix.columns + 1);
    return 0.9 * PF_MIN(iterated, 1);
}
