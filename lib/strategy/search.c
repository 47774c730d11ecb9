#include "strategy/search.h"

#include "base/memory.h"
#include "ecm/ecm.h"
#include "methods/fermat.h"
#include "methods/pm1.h"
#include "methods/rho.h"
#include "primes/sieve.h"
#include "siqs/siqs.h"

static const struct {
    const pf_method *method;
    uint64_t quantum; /* the child's steps to one of the parent's */
} children[] = {
    [PF_TRY_FERMAT] = {&pfactor__fermat_method, 65536},
    [PF_TRY_RHO] = {&pfactor__rho_brent_method, 4096},
    [PF_TRY_PM1] = {&pfactor__pm1_method, 4096},
    [PF_TRY_ECM] = {&pfactor__ecm_method, 1},
    [PF_TRY_SIEVE] = {&pfactor__siqs_method, 1},
};

static pfactor_status set_up(pf_job *child, pf_env *env, const pf_attempt *attempt,
                             const pf_effort *effort)
{
    switch (attempt->kind) {
    case PF_TRY_FERMAT: return pfactor__fermat_setup(child, env, 1);
    case PF_TRY_RHO: return pfactor__rho_setup(child, env, 1, NULL);
    case PF_TRY_PM1: return pfactor__pm1_setup(child, env, attempt->b1, NULL, attempt->b2, NULL);
    case PF_TRY_ECM:
        /* A cofactor goes on with the curve after its parent's last. */
        pfactor__ecm_take_any_curve(child);
        return pfactor__ecm_setup(child, env, attempt->b1, attempt->b2, attempt->steps,
                                  pfactor__ecm_sigma_of(child->seed) + effort->curves);
    default: return pfactor__siqs_setup(child, env);
    }
}

pfactor_status pfactor__search_begin(pf_search *search, pf_env *env, const pf_factor *target,
                                     pf_attempt attempt, uint64_t seed)
{
    const pf_effort *effort = &target->effort;
    if (attempt.kind == PF_TRY_PM1 && effort->b1_too_high) {
        attempt.b1 = (effort->b1_too_low + effort->b1_too_high) / 2;
        attempt.b2 = 0;
    }
    search->attempt = attempt;
    search->outcome = PF_RUNNING;
    /* Each level has its own curves, base and polynomials. */
    pfactor_status status = pfactor__job_new(&search->child, env, children[attempt.kind].method,
                                             target->base, seed + effort->level);
    if (status == PFACTOR_OK)
        status = set_up(search->child, env, &attempt, effort);
    if (status != PFACTOR_OK)
        pfactor__search_end(search);
    return status;
}

void pfactor__search_end(pf_search *search)
{
    pfactor__job_free(search->child);
    search->child = NULL;
}

/*
 * After a collapse, p - 1 runs again on half the range of b1. After a success it is not done
 * either: the divisor may hold several primes, and the cofactor has not had the rest of the run.
 */
static void note_pm1(const pf_search *search, pf_effort *effort)
{
    if (search->outcome == PFACTOR_COLLAPSED)
        effort->b1_too_high = search->attempt.b1;
    else if (effort->b1_too_high)
        effort->b1_too_low = search->attempt.b1;
    if (search->outcome != PFACTOR_OK && effort->b1_too_high <= effort->b1_too_low + 1) {
        effort->pm1_done = true;
        effort->b1_too_low = effort->b1_too_high = 0;
    }
}

static void note_ending(pf_search *search, pf_effort *effort)
{
    switch (search->attempt.kind) {
    case PF_TRY_FERMAT: effort->fermat_done = true; break;
    case PF_TRY_RHO: effort->rho_done = true; break;
    case PF_TRY_PM1: note_pm1(search, effort); break;
    case PF_TRY_ECM: break;
    case PF_TRY_SIEVE: effort->sieve_failed = search->outcome != PFACTOR_OK; break;
    }
}

pfactor_status pfactor__search_advance(pf_search *search, pf_env *env, pf_factor *target,
                                       uint64_t allowed, uint64_t *steps)
{
    if (search->outcome == PFACTOR_OK) /* the parent had no memory for the divisor last time */
        return PFACTOR_OK;
    pf_job *child = search->child;
    const pf_attempt *attempt = &search->attempt;
    uint64_t quantum = children[attempt->kind].quantum, before = child->steps;
    uint64_t last_step = (before / quantum + PF_MIN(allowed, UINT32_MAX)) * quantum;
    if (attempt->steps)
        last_step = PF_MIN(last_step, attempt->steps);

    pfactor_status status = child->method->advance(child, env, last_step);
    if (attempt->kind == PF_TRY_ECM)
        target->effort.curves += child->steps - before;
    /* Curves can go on where the sieve cannot begin. One that has begun waits for more memory. */
    bool sieve_too_large =
        status == PFACTOR_ERROR_LIMIT && attempt->kind == PF_TRY_SIEVE && child->steps == 0;
    if (sieve_too_large ||
        (status == PF_RUNNING && attempt->steps && child->steps == attempt->steps))
        status = PFACTOR_NOT_FOUND;
    if (status < 0 || status == PF_RUNNING) {
        *steps += child->steps / quantum - before / quantum;
        return status;
    }
    *steps += PF_MAX((child->steps + quantum - 1) / quantum - before / quantum, 1);
    search->outcome = status;
    note_ending(search, &target->effort);
    return status == PFACTOR_OK ? PFACTOR_OK : PFACTOR_NOT_FOUND;
}

bool pfactor__search_worth_saving(const pf_search *search)
{
    return search->child && search->outcome == PF_RUNNING &&
           (search->attempt.kind == PF_TRY_PM1 || search->attempt.kind == PF_TRY_SIEVE);
}

void pfactor__search_save(const pf_search *search, pf_writer *writer)
{
    pfactor__put_u64(writer, search->attempt.kind);
    pfactor__put_u64(writer, search->attempt.b1);
    pfactor__put_u64(writer, search->child->seed);
    pfactor__put_u64(writer, search->child->steps);
    search->child->method->save(search->child, writer);
}

pfactor_status pfactor__search_load(pf_search *search, pf_env *env, pf_reader *reader,
                                    const pf_factor *target)
{
    uint64_t kind = pfactor__get_u64(reader, PF_TRY_SIEVE);
    if (kind != PF_TRY_PM1 && kind != PF_TRY_SIEVE)
        return pfactor__bad_record(env, "it names an unknown search");
    search->attempt =
        (pf_attempt){.kind = kind, .b1 = pfactor__get_u64(reader, PF_MAX_FIRST_BOUND)};
    uint64_t seed = pfactor__get_u64(reader, UINT64_MAX);
    search->outcome = PF_RUNNING;
    pfactor_status status =
        pfactor__job_new(&search->child, env, children[kind].method, target->base, seed);
    if (status != PFACTOR_OK)
        return status;
    search->child->steps = pfactor__get_u64(reader, UINT64_MAX / 2);
    return search->child->method->load(search->child, env, reader);
}
