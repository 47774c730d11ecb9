#include "ecm/crew.h"

#include "base/memory.h"
#include "base/platform.h"

#include <math.h>

/* In milliseconds of work: when threads begin to pay, and the least worth giving to each. */
static const double THREAD_THRESHOLD = 2, THREAD_SHARE = 20;

/* What the workers share during one run. */
typedef struct {
    const pf_ecm_plan *plan;
    const pf_env *env;
    pf_ecm_worker *workers;
    uint64_t claim_end;
    _Atomic uint64_t unclaimed, winner;
} shift;

static void dismiss_from(pf_ecm_crew *crew, size_t first)
{
    while (crew->worker_count > first) {
        pf_ecm_worker *worker = &crew->workers[--crew->worker_count];
        pfactor__ecm_batch_free(worker->batch);
        pfactor__ecm_batch_free(worker->replay);
    }
}

void pfactor__ecm_crew_clear(pf_ecm_crew *crew)
{
    dismiss_from(crew, 0);
    free(crew->workers);
}

static bool claim(shift *shared, pf_ecm_worker *worker)
{
    uint64_t lanes = worker->batch->field.kernels.lanes, first = atomic_load(&shared->unclaimed);
    do {
        if (first >= shared->claim_end || atomic_load(&shared->winner) != PF_NO_CURVE)
            return false;
    } while (!atomic_compare_exchange_weak(&shared->unclaimed, &first,
                                           first + PF_MIN(lanes, shared->plan->curves - first)));
    pfactor__ecm_batch_start(worker->batch, first);
    worker->busy = true;
    worker->lane = 0;
    return true;
}

static void declare_win(shift *shared, pf_ecm_worker *worker, uint64_t index, mpz_srcptr divisor)
{
    worker->winner = index;
    worker->divisor = divisor;
    worker->busy = false;
    uint64_t known = atomic_load(&shared->winner);
    while (index < known && !atomic_compare_exchange_weak(&shared->winner, &known, index))
        continue;
}

static bool is_proper(mpz_srcptr gcd, const pf_ecm_plan *plan)
{
    return mpz_cmp_ui(gcd, 1) > 0 && mpz_cmp(gcd, plan->n) < 0;
}

/* Goes through a finished batch, up to its first success or the next curve to be replayed. */
static void judge(shift *shared, pf_ecm_worker *worker)
{
    const pf_ecm_plan *plan = shared->plan;
    const pf_ecm_batch *batch = worker->batch;
    size_t lanes = (size_t)PF_MIN(batch->field.kernels.lanes, plan->curves - batch->first_curve);
    for (size_t lane = 0; plan->any_curve && lane < batch->field.kernels.lanes; lane++) {
        if (is_proper(batch->gcds[lane], plan)) {
            declare_win(shared, worker, batch->first_curve + PF_MIN(lane, lanes - 1),
                        batch->gcds[lane]);
            return;
        }
    }
    for (; worker->lane < lanes; worker->lane++) {
        uint64_t index = batch->first_curve + worker->lane;
        mpz_srcptr gcd = worker->replaying ? worker->replay->gcds[0] : batch->gcds[worker->lane];
        if (!worker->replaying && mpz_cmp(gcd, plan->n) == 0) {
            if (!worker->replay)
                worker->replay = pfactor__ecm_batch_new(plan, true);
            worker->replaying = worker->replay != NULL;
            worker->out_of_memory = !worker->replaying;
            if (worker->replaying)
                pfactor__ecm_batch_start(worker->replay, index);
            return;
        }
        bool replayed = worker->replaying;
        worker->replaying = false;
        if (is_proper(gcd, plan)) {
            declare_win(shared, worker, index, gcd);
            return;
        }
        worker->collapsed |= replayed;
    }
    worker->busy = false;
}

static void work(void *argument, unsigned index)
{
    shift *shared = argument;
    pf_ecm_worker *worker = &shared->workers[index];
    do {
        if (!worker->busy && !claim(shared, worker))
            return;
        uint64_t winner = atomic_load(&shared->winner);
        if (winner < worker->batch->first_curve ||
            (winner != PF_NO_CURVE && shared->plan->any_curve)) {
            worker->busy = false;
            return;
        }
        pf_ecm_batch *batch = worker->replaying ? worker->replay : worker->batch;
        worker->out_of_memory = !pfactor__ecm_batch_run(batch);
        if (batch->phase == PF_ECM_DONE)
            judge(shared, worker);
    } while (!worker->out_of_memory && !pfactor__should_pause(shared->env));
}

static bool hire(pf_ecm_crew *crew, const pf_ecm_plan *plan, size_t count)
{
    if (!pfactor__reserve(&crew->workers, &crew->worker_capacity, count, sizeof *crew->workers))
        return false;
    for (; crew->worker_count < count; crew->worker_count++) {
        pf_ecm_batch *batch = pfactor__ecm_batch_new(plan, false);
        if (!batch)
            return false;
        crew->workers[crew->worker_count] = (pf_ecm_worker){.batch = batch, .winner = PF_NO_CURVE};
    }
    return true;
}

/* Lets go of the workers past `count`. Every curve not known to fail is then done again. */
static void shrink(pf_ecm_crew *crew, size_t count)
{
    dismiss_from(crew, count);
    for (size_t i = 0; i < count; i++)
        crew->workers[i] = (pf_ecm_worker){.batch = crew->workers[i].batch,
                                           .replay = crew->workers[i].replay,
                                           .winner = PF_NO_CURVE};
    crew->unclaimed = crew->failed;
    crew->winner = PF_NO_CURVE;
}

/* Brings the crew to the size that the job and the limits allow, and says how far it may claim. */
static pfactor_status muster(pf_ecm_crew *crew, const pf_ecm_plan *plan, pf_env *env, uint64_t goal,
                             uint64_t *claim_end)
{
    const pf_field *field = &crew->workers[0].batch->field;
    double bytes = pfactor__ecm_batch_bytes(plan, field), lanes = field->kernels.lanes;
    pfactor_status status = pfactor__check_memory(env, bytes, "a batch of curves");
    *claim_end = goal;
    if (status != PFACTOR_OK || (env->threads == 1 && crew->worker_count == 1))
        return status;

    double batch_time = pfactor__ecm_curve_cost(plan) / (double)pfactor__field_poll_interval(field);
    double batches_done = (double)crew->failed / lanes;
    size_t count = (size_t)fmin(env->threads, floor((double)env->memory_limit / bytes));
    if (count < crew->worker_count)
        shrink(crew, count);
    double batches = 1;
    if ((batches_done + 1) * batch_time >= THREAD_THRESHOLD) {
        double batches_left = ceil((double)(plan->curves - crew->failed) / lanes);
        count = (size_t)fmin((double)count,
                             ceil(batches_left * fmin(1, batch_time / THREAD_THRESHOLD)));
        if (!hire(crew, plan, count))
            return pfactor__out_of_memory(env);
        batches = (double)count * ceil(THREAD_SHARE / batch_time);
    }
    *claim_end = crew->failed + PF_MIN((uint64_t)(batches * lanes), plan->curves - crew->failed);
    if (crew->worker_count > 1)
        *claim_end = PF_MAX(*claim_end, goal);
    return PFACTOR_OK;
}

pfactor_status pfactor__ecm_crew_run(pf_ecm_crew *crew, const pf_ecm_plan *plan, pf_env *env,
                                     uint64_t goal)
{
    if (!hire(crew, plan, 1))
        return pfactor__out_of_memory(env);
    crew->unclaimed = PF_MAX(crew->unclaimed, crew->failed);
    shift shared = {.plan = plan, .env = env};
    pfactor_status status = muster(crew, plan, env, PF_MIN(goal, plan->curves), &shared.claim_end);
    if (status != PFACTOR_OK)
        return status;
    shared.workers = crew->workers;
    atomic_init(&shared.unclaimed, crew->unclaimed);
    atomic_init(&shared.winner, crew->winner);
    pfactor__parallel((unsigned)crew->worker_count, work, &shared);

    crew->unclaimed = shared.unclaimed;
    crew->winner = shared.winner;
    crew->failed = PF_MIN(crew->unclaimed, crew->winner);
    status = PF_RUNNING;
    for (size_t i = 0; i < crew->worker_count; i++) {
        const pf_ecm_worker *worker = &crew->workers[i];
        if (worker->busy)
            crew->failed = PF_MIN(crew->failed, worker->batch->first_curve + worker->lane);
        if (worker->winner == crew->winner)
            crew->divisor = worker->divisor;
        crew->collapsed |= worker->collapsed;
        if (worker->busy && worker->out_of_memory)
            status = pfactor__out_of_memory(env);
    }
    return status;
}
