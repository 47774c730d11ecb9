/*
 * Trial division by one gcd with each product of a table. A product may be far longer than n, so a
 * step can pause both while it is reduced and while its gcd is taken apart.
 */
#include "base/integer.h"
#include "methods/division.h"
#include "methods/trial.h"
#include "tables/products.h"

enum { SLICE_LIMBS = 4096 };

typedef struct {
    pf_division division;
    pfactor_products *products;
    mpz_t d; /* of the latest step */

    /* The step in hand. */
    size_t limbs_done; /* from the top of the product */
    mpz_t remainder;   /* of those limbs, modulo the cofactor */
    mpz_t gcd;         /* 0 until it is known */
    mpz_t unsplit;     /* the part of it whose primes are still in the cofactor */
    size_t next_prime;
} trial_table;

static void init(pf_job *job)
{
    trial_table *t = job->state;
    pfactor__division_init(&t->division);
    mpz_init_set_ui(t->d, 1);
    mpz_inits(t->remainder, t->gcd, t->unsplit, NULL);
}

static void clear(pf_job *job)
{
    trial_table *t = job->state;
    pfactor__division_clear(&t->division);
    pfactor__products_release(t->products);
    mpz_clears(t->d, t->remainder, t->gcd, t->unsplit, NULL);
}

pfactor_status pfactor__trial_table_setup(pf_job *job, pf_env *env,
                                          const pfactor_products *products)
{
    trial_table *t = job->state;
    if (!products)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "products is NULL");
    t->products = pfactor__products_share(products);
    return pfactor__division_start(&t->division, job, env);
}

/* Takes the next slice of the product into the remainder, and after the last one takes the gcd. */
static void reduce_slice(trial_table *t, size_t index)
{
    mpz_srcptr product = t->products->values[index], cofactor = t->division.cofactor;
    size_t left = mpz_size(product) - t->limbs_done;
    size_t length = PF_MIN(left, PF_MAX(SLICE_LIMBS, mpz_size(cofactor)));
    mpz_t slice;
    mpz_roinit_n(slice, mpz_limbs_read(product) + left - length, (mp_size_t)length);
    mpz_mul_2exp(t->remainder, t->remainder, length * GMP_NUMB_BITS);
    mpz_add(t->remainder, t->remainder, slice);
    mpz_tdiv_r(t->remainder, t->remainder, cofactor);
    t->limbs_done += length;
    if (length < left)
        return;
    mpz_gcd(t->gcd, t->remainder, cofactor);
    mpz_set(t->unsplit, t->gcd);
    mpz_set_ui(t->remainder, 0);
    t->limbs_done = 0;
    t->next_prime = pf_first_prime_of(t->products, index);
}

/* Looks for one more prime of the gcd. Returns PFACTOR_OK when none is left. */
static pfactor_status split_slice(pf_job *job, pf_env *env)
{
    trial_table *t = job->state;
    size_t end = pf_first_prime_of(t->products, (size_t)job->steps + 1);
    size_t stop = PF_MIN(end, t->next_prime + pf_primes_a_poll(t->unsplit));
    for (; t->next_prime < stop && mpz_cmp_ui(t->unsplit, 1) > 0; t->next_prime++) {
        uint64_t p = t->products->primes->values[t->next_prime], exponent;
        if (!pfactor__word_divides(&t->division, p, t->unsplit))
            continue;
        pfactor_status status = pfactor__division_remove(&t->division, job, env, p, &exponent);
        if (status != PFACTOR_OK)
            return status;
        mpz_remove(t->unsplit, t->unsplit, t->division.prime);
        break;
    }
    return t->next_prime == end || mpz_cmp_ui(t->unsplit, 1) == 0 ? PFACTOR_OK : PF_RUNNING;
}

static bool has_work(const pf_job *job)
{
    const trial_table *t = job->state;
    return job->steps < t->products->count &&
           (mpz_sgn(t->gcd) || mpz_cmp_ui(t->division.cofactor, 1) > 0);
}

static pfactor_status advance(pf_job *job, pf_env *env, uint64_t last_step)
{
    trial_table *t = job->state;
    while (has_work(job)) {
        if (!mpz_sgn(t->gcd))
            reduce_slice(t, (size_t)job->steps);
        pfactor_status status = mpz_sgn(t->gcd) ? split_slice(job, env) : PF_RUNNING;
        if (status != PFACTOR_OK)
            return status;
        mpz_swap(t->d, t->gcd);
        mpz_set_ui(t->gcd, 0);
        job->steps++;
        if (has_work(job) && (job->steps == last_step || pfactor__should_pause(env)))
            return PF_RUNNING;
    }
    return pfactor__division_finish(&t->division, job, env, "use a table with more primes");
}

static void describe(const pf_job *job, pfactor_step *step)
{
    const trial_table *t = job->state;
    mpz_ptr product = pf_step_add(step, "product");
    if (job->steps)
        mpz_set(product, t->products->values[job->steps - 1]);
    else
        mpz_set_ui(product, 1);
    mpz_set(pf_step_add(step, "d"), t->d);
    mpz_set(pf_step_add(step, "cofactor"), t->division.cofactor);
    step->fraction = has_work(job) ? (double)job->steps / (double)t->products->count : 1;
}

static void save(const pf_job *job, pf_writer *writer)
{
    const trial_table *t = job->state;
    pfactor__put_u64(writer, t->products->t);
    pfactor__primes_put(writer, t->products->primes);
    pfactor__put_int(writer, t->d);
    pfactor__put_int(writer, t->gcd);
    pfactor__division_save(&t->division, job, writer);
}

static pfactor_status load_products(trial_table *t, pf_env *env, pf_reader *reader)
{
    uint64_t primes_a_product = pfactor__get_u64(reader, UINT64_MAX);
    pfactor_primes *primes;
    pfactor_status status = pfactor__primes_take(env, &primes, reader);
    if (status == PFACTOR_OK)
        status = pfactor__products_of(env, &t->products, primes, primes_a_product);
    pfactor__primes_release(primes);
    return status;
}

static pfactor_status load(pf_job *job, pf_env *env, pf_reader *reader)
{
    trial_table *t = job->state;
    pfactor_status status = load_products(t, env, reader);
    if (status != PFACTOR_OK)
        return status;
    pfactor__get_int(reader, t->d);
    pfactor__get_int(reader, t->gcd);
    if (job->steps > t->products->count || mpz_sgn(t->d) <= 0 || mpz_sgn(t->gcd) < 0 ||
        !mpz_divisible_p(job->n, t->d) || (mpz_sgn(t->gcd) && !mpz_divisible_p(job->n, t->gcd)))
        return pfactor__bad_record(env, "its step or gcd is wrong");
    status = pfactor__division_load(&t->division, job, env, reader);
    mpz_gcd(t->unsplit, t->gcd, t->division.cofactor);
    t->next_prime = pf_first_prime_of(t->products, (size_t)job->steps);
    return status;
}

const pf_method pfactor__trial_table_method = {
    .name = "trial-table",
    .purpose = PF_FACTORS,
    .state_size = sizeof(trial_table),
    .init = init,
    .clear = clear,
    .advance = advance,
    .describe = describe,
    .save = save,
    .load = load,
};
