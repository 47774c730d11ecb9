#include "ecm/ecm.h"

#include "base/integer.h"
#include "base/memory.h"
#include "base/random.h"
#include "ecm/crew.h"
#include "primes/power.h"

#include <inttypes.h>

enum { LEAST_SIGMA = 6, DEFAULT_B2_RATIO = 100 };

typedef struct {
    pf_ecm_plan plan;
    pf_ecm_crew crew;
    bool screened;
} ecm_state;

static void init(pf_job *job)
{
    ecm_state *ecm = job->state;
    ecm->plan.n = job->n;
    ecm->crew.winner = PF_NO_CURVE;
}

static void clear(pf_job *job)
{
    ecm_state *ecm = job->state;
    pfactor__ecm_crew_clear(&ecm->crew);
    pfactor__ecm_plan_clear(&ecm->plan);
}

uint64_t pfactor__ecm_sigma_of(uint64_t seed)
{
    return LEAST_SIGMA + (pf_random(&seed) >> 2);
}

pfactor_status pfactor__ecm_setup(pf_job *job, pf_env *env, uint64_t b1, uint64_t b2,
                                  uint64_t curves, uint64_t sigma)
{
    if (b1 < 2)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "b1 must be at least 2");
    if (sigma < LEAST_SIGMA)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "sigma must be at least %d", LEAST_SIGMA);
    if (b1 > PF_MAX_FIRST_BOUND)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT, "b1 = %" PRIu64 " is over the limit of 2^40",
                             b1);
    if (b2 > PF_MAX_SECOND_BOUND)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT, "b2 = %" PRIu64 " is over the limit of 2^44",
                             b2);
    pf_ecm_plan *plan = &((ecm_state *)job->state)->plan;
    plan->b1 = b1;
    plan->b2 = b2 ? b2 : PF_MIN(DEFAULT_B2_RATIO * b1, PF_MAX_SECOND_BOUND);
    plan->curves = curves ? curves : UINT64_MAX;
    plan->first_sigma = sigma;
    pfactor__ecm_plan_start(plan);
    return PFACTOR_OK;
}

void pfactor__ecm_take_any_curve(pf_job *job)
{
    ecm_state *ecm = job->state;
    ecm->plan.any_curve = true;
}

/* Curves need an odd n, and cannot split p^2: x has a double pole, so p^2 divides Z at once. */
static pfactor_status screen(pf_job *job)
{
    mpz_t d;
    mpz_init_set_ui(d, 2);
    bool found = mpz_even_p(job->n) || pfactor__perfect_power(d, job->n) > 1;
    pfactor_status status = found ? pfactor__job_found(job, d) : PF_RUNNING;
    mpz_clear(d);
    return status;
}

static pfactor_status give_up(const ecm_state *ecm, pf_env *env)
{
    if (ecm->crew.collapsed)
        return pfactor__fail(
            env, PFACTOR_COLLAPSED,
            "all primes of n fell at the same point of a curve: try other curves, or lower b1");
    return pfactor__fail(env, PFACTOR_NOT_FOUND,
                         "no curve found a divisor: try more curves, or raise b1");
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    ecm_state *ecm = job->state;
    pf_ecm_crew *crew = &ecm->crew;
    pfactor_status status = ecm->screened ? PF_RUNNING : screen(job);
    if (status != PF_RUNNING)
        return status;
    ecm->screened = true;

    if (crew->failed < PF_MIN(PF_MIN(last_step, ecm->plan.curves), crew->winner)) {
        status = pfactor__ecm_plan_prepare(&ecm->plan, env);
        if (status == PFACTOR_OK)
            status = pfactor__ecm_crew_run(crew, &ecm->plan, env, last_step);
        if (status != PF_RUNNING)
            return status;
    }
    job->steps = PF_MIN(crew->failed, last_step);
    if (job->steps == crew->winner && job->steps < last_step) {
        job->steps++;
        return pfactor__job_found(job, crew->divisor);
    }
    return job->steps == ecm->plan.curves ? give_up(ecm, env) : PF_RUNNING;
}

static void describe(const pf_job *job, pfactor_step *step)
{
    const pf_ecm_plan *plan = &((const ecm_state *)job->state)->plan;
    if (plan->curves != UINT64_MAX)
        step->fraction = (double)job->steps / (double)plan->curves;
    if (job->steps == 0)
        return;
    mpz_ptr sigma = pf_step_add(step, "sigma");
    uint64_t low = plan->first_sigma + (job->steps - 1);
    pf_set_u64(sigma, low);
    if (low < plan->first_sigma)
        mpz_setbit(sigma, 64);
}

static void save(const pf_job *job, pf_writer *writer)
{
    const ecm_state *ecm = job->state;
    pfactor__put_u64(writer, ecm->plan.b1);
    pfactor__put_u64(writer, ecm->plan.b2);
    pfactor__put_u64(writer, ecm->plan.curves == UINT64_MAX ? 0 : ecm->plan.curves);
    pfactor__put_u64(writer, ecm->plan.first_sigma);
    pfactor__put_u64(writer, PF_MAX(ecm->crew.failed, job->steps));
    pfactor__put_u64(writer, ecm->crew.collapsed);
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    ecm_state *ecm = job->state;
    uint64_t b1 = pfactor__get_u64(reader, PF_MAX_FIRST_BOUND);
    uint64_t b2 = pfactor__get_u64(reader, PF_MAX_SECOND_BOUND);
    uint64_t curves = pfactor__get_u64(reader, UINT64_MAX);
    uint64_t sigma = pfactor__get_u64(reader, UINT64_MAX);
    ecm->crew.failed =
        pfactor__get_u64(reader, curves ? PF_MIN(curves, PF_NO_CURVE - 1) : PF_NO_CURVE - 1);
    ecm->crew.collapsed = pfactor__get_u64(reader, 1);
    reader->failed |= job->steps > ecm->crew.failed;
    return pfactor__ecm_setup(job, env, b1, b2, curves, sigma);
}

const pf_method pfactor__ecm_method = {
    .name = "ecm",
    .purpose = PF_SPLITS,
    .state_size = sizeof(ecm_state),
    .init = init,
    .clear = clear,
    .advance = advance,
    .describe = describe,
    .save = save,
    .load = load,
};
