/* Fermat's method. Step i + 1 tries s = first + i, so the step count is all the progress there is.
 */
#include "methods/fermat.h"

#include "base/integer.h"
#include "base/memory.h"
#include "methods/square_sieve.h"

enum {
    UNSIEVED_STEPS = 512, /* these cost about as much as making the sieve */
    STEPS_PER_POLL = 1 << 22
};

typedef struct {
    uint64_t k;
    mpz_t kn, first, first_r;
    uint64_t step_count; /* up to s = (kn + 1) / 2, past which squares are over kn apart */
    bool is_endless;     /* there are 2^64 steps or more */
    pf_square_sieve *sieve;
    mpz_t s, r, t;
} fermat;

static void init(pf_job *job)
{
    fermat *f = job->state;
    mpz_inits(f->kn, f->first, f->first_r, f->s, f->r, f->t, NULL);
}

static void clear(pf_job *job)
{
    fermat *f = job->state;
    mpz_clears(f->kn, f->first, f->first_r, f->s, f->r, f->t, NULL);
    free(f->sieve);
}

pfactor_status pfactor__fermat_setup(pf_job *job, pf_env *env, uint64_t k)
{
    fermat *f = job->state;
    if (k == 0)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "the multiplier k must be at least 1");
    f->k = k;
    pf_set_u64(f->kn, k);
    mpz_mul(f->kn, f->kn, job->n);
    if (k % 4 == 2) /* 2 mod 4 is never a difference of squares */
        mpz_mul_2exp(f->kn, f->kn, 2);
    mpz_sub_ui(f->first, f->kn, 1);
    mpz_sqrt(f->first, f->first);
    mpz_add_ui(f->first, f->first, 1);
    mpz_mul(f->first_r, f->first, f->first);
    mpz_sub(f->first_r, f->first_r, f->kn);

    mpz_cdiv_q_2exp(f->s, f->kn, 1);
    mpz_add_ui(f->s, f->s, 1);
    mpz_sub(f->s, f->s, f->first);
    f->is_endless = !pf_fits_u64(f->s);
    f->step_count = f->is_endless ? UINT64_MAX : pf_get_u64(f->s);
    return PFACTOR_OK;
}

/* s = first + i, and r = s^2 - kn = first_r + i (first + s), which needs no long product. */
static void get_row(const fermat *f, uint64_t i, mpz_ptr s, mpz_ptr r, mpz_ptr scratch)
{
    pf_set_u64(scratch, i);
    mpz_add(s, f->first, scratch);
    mpz_add(r, f->first, s);
    mpz_mul(r, r, scratch);
    mpz_add(r, r, f->first_r);
}

static bool splits_at(pf_job *job, uint64_t i)
{
    fermat *f = job->state;
    get_row(f, i, f->s, f->r, f->t);
    if (!mpz_perfect_square_p(f->r))
        return false;
    mpz_sqrt(f->t, f->r);
    mpz_sub(f->t, f->s, f->t);
    mpz_gcd(f->t, f->t, job->n);
    return mpz_cmp_ui(f->t, 1) > 0 && pfactor__job_found(job, f->t) == PFACTOR_OK;
}

static pfactor_status run_out(pf_env *env)
{
    return pfactor__fail(env, PFACTOR_NOT_FOUND,
                         "no difference of squares gave a proper divisor, so n is prime");
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    fermat *f = job->state;
    if (mpz_even_p(job->n)) {
        mpz_set_ui(f->t, 2);
        return pfactor__job_found(job, f->t) == PFACTOR_OK ? PFACTOR_OK : run_out(env);
    }
    last_step = PF_MIN(last_step, f->step_count);
    while (job->steps < last_step) {
        if (!f->sieve && job->steps >= UNSIEVED_STEPS) {
            f->sieve = pfactor__square_sieve_new(f->first, f->kn);
            if (!f->sieve)
                return pfactor__out_of_memory(env);
        }
        uint64_t end = job->steps + PF_MIN(last_step - job->steps, STEPS_PER_POLL);
        if (f->sieve)
            job->steps = pfactor__square_sieve_next(f->sieve, job->steps, end);
        if (job->steps < end && splits_at(job, job->steps++))
            return PFACTOR_OK;
        if (pfactor__should_pause(env))
            break;
    }
    return f->is_endless || job->steps < f->step_count ? PF_RUNNING : run_out(env);
}

static void describe(const pf_job *job, pfactor_step *step)
{
    if (job->steps == 0)
        return;
    mpz_ptr s = pf_step_add(step, "s"), r = pf_step_add(step, "r"), t = pf_step_add(step, "t");
    get_row(job->state, job->steps - 1, s, r, t);
    mpz_sqrt(t, r);
}

static void save(const pf_job *job, pf_writer *writer)
{
    const fermat *f = job->state;
    pfactor__put_u64(writer, f->k);
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    const fermat *f = job->state;
    pfactor_status status = pfactor__fermat_setup(job, env, pfactor__get_u64(reader, UINT64_MAX));
    if (status == PFACTOR_OK && job->steps > f->step_count)
        return pfactor__bad_record(env, "it has more steps than Fermat's method can take");
    return status;
}

const pf_method pfactor__fermat_method = {
    .name = "fermat",
    .purpose = PF_SPLITS,
    .state_size = sizeof(fermat),
    .init = init,
    .clear = clear,
    .advance = advance,
    .describe = describe,
    .save = save,
    .load = load,
};
