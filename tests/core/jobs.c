#include "core/jobs.h"

static pfactor_status start_rho(pfactor_ctx *ctx, int variant)
{
    bool all_pairs = variant <= PFACTOR_RHO_TORTOISE;
    mpz_srcptr n = number(all_pairs ? "1359331" : "1000003000000000000000057000171");
    return pfactor_rho(ctx, n, variant, 1, number("1"));
}

/* For the prime 1000003, p - 1 = 6 166667 and p + 1 = 4 53^2 89. */
static pfactor_status start_pm1(pfactor_ctx *ctx, int plus_one)
{
    mpz_srcptr n = number("1000003000000000000000057000171");
    if (plus_one)
        return pfactor_pp1(ctx, n, 300, NULL, 300000, number("5"));
    return pfactor_pm1(ctx, n, 300, NULL, 200000, NULL);
}

static pfactor_status start_with_table(pfactor_ctx *ctx, int with_products)
{
    pfactor_primes *primes = NULL;
    pfactor_products *products = NULL;
    pfactor_status status = pfactor_primes_make(ctx, &primes, with_products ? 2000 : 24);
    if (status == PFACTOR_OK && with_products)
        status = pfactor_products_make(ctx, &products, primes, 7);
    if (status == PFACTOR_OK && with_products)
        status = pfactor_trial_table(ctx, number("-16311972"), products);
    else if (status == PFACTOR_OK)
        status = pfactor_pm1_table(ctx, number("1359331"), primes, number("1200"), number("2"));
    pfactor_primes_free(primes);
    pfactor_products_free(products);
    return status;
}

static pfactor_status start_fermat(pfactor_ctx *ctx, int variant)
{
    (void)variant;
    return pfactor_fermat(ctx, number("15506156499551801071"), 1);
}

static pfactor_status start_trial(pfactor_ctx *ctx, int variant)
{
    (void)variant;
    return pfactor_trial(ctx, number("72523341796127"), 5000);
}

static pfactor_status start_smooth_prime(pfactor_ctx *ctx, int variant)
{
    (void)variant;
    return pfactor_smooth_prime(ctx, 128, 12);
}

static pfactor_status start_ecm(pfactor_ctx *ctx, int variant)
{
    if (variant == 1)
        return pfactor_ecm(ctx, number("1359331"), 2000, 0, 10);
    return pfactor_ecm(ctx, number("1754012594703269855671"), variant ? 20 : 100, 0,
                       variant ? 40 : 0);
}

static pfactor_status start_siqs(pfactor_ctx *ctx, int variant)
{
    return pfactor_siqs(ctx, number(variant ? "510351044738189044795649562843011021"
                                            : "100838095593318077623227274510379021"));
}

static pfactor_status start_factor(pfactor_ctx *ctx, int variant)
{
    static const char *const numbers[] = {
        "-4611686018427387896",
        "52150815751994411270420247094986245419003171173880",
        "978188756923448938700236182276357436",
        "1000003000000000000000000000000000000000000000000000000000000007000021",
    };
    return pfactor_factor(ctx, number(numbers[variant]));
}

static pfactor_status start_test_prime(pfactor_ctx *ctx, int variant)
{
    (void)variant;
    return pfactor_test_prime(ctx, number("170141183460469231731687303715884105727"));
}

const sample_job sample_jobs[] = {
    {"rho-random", start_rho, PFACTOR_RHO_RANDOM, PFACTOR_OK, false},
    {"rho-tortoise", start_rho, PFACTOR_RHO_TORTOISE, PFACTOR_OK, false},
    {"rho-floyd-stored", start_rho, PFACTOR_RHO_FLOYD_STORED, PFACTOR_OK, false},
    {"rho-floyd", start_rho, PFACTOR_RHO_FLOYD, PFACTOR_OK, false},
    {"rho-achilles", start_rho, PFACTOR_RHO_ACHILLES, PFACTOR_OK, false},
    {"rho-brent", start_rho, PFACTOR_RHO_BRENT, PFACTOR_OK, false},
    {"pm1", start_pm1, 0, PFACTOR_OK, false},
    {"pp1", start_pm1, 1, PFACTOR_OK, false},
    {"pm1-table", start_with_table, 0, PFACTOR_OK, false},
    {"trial-table", start_with_table, 1, PFACTOR_OK, false},
    {"fermat", start_fermat, 0, PFACTOR_OK, false},
    {"trial", start_trial, 0, PFACTOR_OK, false},
    {"smooth-prime", start_smooth_prime, 0, PFACTOR_OK, false},
    {"ecm", start_ecm, 0, PFACTOR_OK, false},
    {"ecm replayed", start_ecm, 1, PFACTOR_OK, false},
    {"ecm in vain", start_ecm, 2, PFACTOR_NOT_FOUND, false},
    {"siqs", start_siqs, 0, PFACTOR_OK, true},
    {"siqs of three primes", start_siqs, 1, PFACTOR_OK, true},
    {"factor of a word", start_factor, 0, PFACTOR_OK, true},
    {"factor by sieve", start_factor, 1, PFACTOR_OK, true},
    {"factor by curves", start_factor, 2, PFACTOR_OK, true},
    {"factor of a large number", start_factor, 3, PFACTOR_OK, true},
    {"test-prime", start_test_prime, 0, PFACTOR_PRIME, false},
};
const size_t sample_job_count = PF_COUNT(sample_jobs);

#define APPEND(out, ...)                                                                           \
    gmp_snprintf((out).text + strlen((out).text), sizeof(out).text - strlen((out).text),           \
                 __VA_ARGS__)

result result_of(const pfactor_ctx *ctx, const sample_job *job, pfactor_status status)
{
    result out = {""};
    APPEND(out, "%s: %s by %s;", job->name, pfactor_status_text(status), pfactor_method(ctx));
    if (pfactor_divisor(ctx))
        APPEND(out, " divisor %Zd;", pfactor_divisor(ctx));
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++)
        APPEND(out, " %Zd^%d of kind %d;", pfactor_factor_base(ctx, i),
               (int)pfactor_factor_exponent(ctx, i), (int)pfactor_factor_kind(ctx, i));
    if (job->steps_vary)
        return out;
    const pfactor_step *step = pfactor_last_step(ctx);
    APPEND(out, " %.0f steps;", (double)pfactor_steps(ctx));
    for (size_t i = 0; i < pfactor_step_value_count(step); i++)
        APPEND(out, " %s = %Zd;", pfactor_step_value_name(step, i), pfactor_step_value(step, i));
    return out;
}

result unbroken_result(const sample_job *job, uint64_t *steps)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_status status = job->start(ctx, job->variant);
    result out = result_of(ctx, job, status);
    if (status != job->outcome)
        fail_msg("%s", out.text);
    *steps = pfactor_steps(ctx);
    pfactor_ctx_free(ctx);
    return out;
}

bool is_pause(pfactor_status status)
{
    return status == PFACTOR_STEP_LIMIT || status == PFACTOR_TIME_LIMIT ||
           status == PFACTOR_STOPPED;
}
