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
    size_t count; /* of the workers that run */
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

/* Gathers the lanes' finds, as far as they stay below n, in products[0]. Returns whether any is. */
static bool pool_finds(pf_ecm_batch *batch)
{
    mpz_ptr pooled = batch->products[0], grown = batch->values[0];
    mpz_set_ui(pooled, 1);
    for (size_t lane = 0; lane < batch->field.kernels.lanes; lane++) {
        if (!is_proper(batch->gcds[lane], batch->plan))
            continue;
        mpz_lcm(grown, pooled, batch->gcds[lane]);
        if (is_proper(grown, batch->plan))
            mpz_swap(pooled, grown);
    }
    return is_proper(pooled, batch->plan);
}

/* Goes through a finished batch, up to its first success or the next curve to be replayed. */
static void judge(shift *shared, pf_ecm_worker *worker)
{
    const pf_ecm_plan *plan = shared->plan;
    const pf_ecm_batch *batch = worker->batch;
    size_t lanes = (size_t)PF_MIN(batch->field.kernels.lanes, plan->curves - batch->first_curve);
    if (plan->any_curve && pool_finds(worker->batch)) {
        declare_win(shared, worker, batch->first_curve + lanes - 1, batch->products[0]);
        return;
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

static uint64_t seniority(const pf_ecm_worker *worker)
{
    return worker->busy ? worker->batch->first_curve
                        : PF_NO_CURVE - (worker->winner != PF_NO_CURVE);
}

static int compare_seniority(const void *left, const void *right)
{
    uint64_t a = seniority(left), b = seniority(right);
    return (a > b) - (a < b);
}

/* Lets go of the workers past `count` that hold nothing. The others wait for their turn. */
static void shrink(pf_ecm_crew *crew, size_t count)
{
    qsort(crew->workers, crew->worker_count, sizeof *crew->workers, compare_seniority);
    while (count < crew->worker_count && seniority(&crew->workers[count]) != PF_NO_CURVE)
        count++;
    dismiss_from(crew, count);
}

/* Brings the crew to the size that the job and the limits allow, and sets the shift's bounds. */
static pfactor_status muster(pf_ecm_crew *crew, shift *shared, pf_env *env, uint64_t goal)
{
    const pf_ecm_plan *plan = shared->plan;
    const pf_field *field = &crew->workers[0].batch->field;
    double bytes = pfactor__ecm_batch_bytes(plan, field), lanes = field->kernels.lanes;
    pfactor_status status = pfactor__check_memory(env, bytes, "a batch of curves");
    shared->claim_end = goal;
    shared->count = 1;
    if (status != PFACTOR_OK || (env->threads == 1 && crew->worker_count == 1))
        return status;

    double batch_time = pfactor__ecm_curve_cost(plan) / (double)pfactor__field_poll_interval(field);
    size_t most = (size_t)fmin(env->threads, floor((double)env->memory_limit / bytes));
    double batches = 1;
    if (((double)crew->failed / lanes + 1) * batch_time >= THREAD_THRESHOLD) {
        double batches_left = ceil((double)(plan->curves - crew->failed) / lanes);
        double wanted =
            fmin((double)most, ceil(batches_left * fmin(1, batch_time / THREAD_THRESHOLD)));
        if (!hire(crew, plan, (size_t)wanted))
            return pfactor__out_of_memory(env);
        batches = wanted * ceil(THREAD_SHARE / batch_time);
    }
    if (crew->worker_count > most)
        shrink(crew, most);
    shared->count = PF_MIN(crew->worker_count, most);
    shared->claim_end =
        crew->failed + PF_MIN((uint64_t)(batches * lanes), plan->curves - crew->failed);
    if (crew->worker_count > most)
        shared->claim_end = 0; /* the curves of those who wait come first */
    else if (crew->worker_count > 1)
        shared->claim_end = PF_MAX(shared->claim_end, goal);
    return PFACTOR_OK;
}

pfactor_status pfactor__ecm_crew_run(pf_ecm_crew *crew, const pf_ecm_plan *plan, pf_env *env,
                                     uint64_t goal)
{
    if (!hire(crew, plan, 1))
        return pfactor__out_of_memory(env);
    crew->unclaimed = PF_MAX(crew->unclaimed, crew->failed);
    shift shared = {.plan = plan, .env = env};
    pfactor_status status = muster(crew, &shared, env, PF_MIN(goal, plan->curves));
    if (status != PFACTOR_OK)
        return status;
    shared.workers = crew->workers;
    atomic_init(&shared.unclaimed, crew->unclaimed);
    atomic_init(&shared.winner, crew->winner);
    pfactor__parallel((unsigned)shared.count, work, &shared);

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
