#include "fuzz/targets.h"

#include "base/integer.h"
#include "checkpoint.h"
#include "context.h"

static void check_kind(mpz_srcptr z, pfactor_kind kind)
{
    if (kind != PFACTOR_KIND_UNTESTED && pf_bits(z) <= PF_QUICK_TEST_BITS)
        require((mpz_probab_prime_p(z, 1) != 0) == (kind != PFACTOR_KIND_COMPOSITE),
                "what is said of a number is true");
}

static void check_list(const pfactor_ctx *ctx, mpz_srcptr n, bool complete)
{
    mpz_t product, power;
    mpz_init_set_ui(product, 1);
    mpz_init(power);
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++) {
        mpz_srcptr base = pfactor_factor_base(ctx, i);
        require(i ? mpz_cmp(base, pfactor_factor_base(ctx, i - 1)) > 0 : mpz_cmp_ui(base, 1) > 0,
                "the factors ascend");
        check_kind(base, pfactor_factor_kind(ctx, i));
        require(!complete || pfactor_factor_kind(ctx, i) >= PFACTOR_KIND_PROBABLE_PRIME,
                "a complete list holds primes");
        mpz_pow_ui(power, base, (uint32_t)pfactor_factor_exponent(ctx, i));
        mpz_mul(product, product, power);
    }
    require(mpz_cmpabs(product, n) == 0, "the factors multiply to n");
    mpz_clears(product, power, NULL);
}

static void check_generated_prime(const pfactor_ctx *ctx)
{
    mpz_t below;
    mpz_init_set(below, pfactor_value(ctx, "p"));
    check_kind(below, PFACTOR_KIND_PROVEN_PRIME);
    mpz_sub_ui(below, below, 1);
    check_list(ctx, below, true);
    mpz_clear(below);
}

static void check_results(const pfactor_ctx *ctx, pfactor_status status)
{
    pf_purpose purpose = ctx->job->method->purpose;
    mpz_srcptr n = pfactor_input(ctx), d = pfactor_divisor(ctx);
    if (d || (purpose == PF_SPLITS && status == PFACTOR_OK))
        require(d && n && mpz_cmp_ui(d, 1) > 0 && mpz_cmp(d, n) < 0 && mpz_divisible_p(n, d),
                "the divisor is proper");
    if (status == PFACTOR_PRIME)
        check_kind(n, PFACTOR_KIND_PROBABLE_PRIME);
    if (status == PFACTOR_NOT_PRIME && mpz_sgn(n) > 0)
        check_kind(n, PFACTOR_KIND_COMPOSITE);
    if (purpose == PF_FACTORS)
        check_list(ctx, n, status == PFACTOR_OK);
    if (purpose == PF_GENERATES && status == PFACTOR_OK)
        check_generated_prime(ctx);
}

int fuzz_checkpoints(const uint8_t *data, size_t size)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    require(ctx, "there is memory");
    pfactor_set_memory_limit(ctx, FUZZ_MEMORY_LIMIT);
    pfactor_set_time_limit(ctx, 0.004);
    pf_reader contents = {.data = data, .size = size};
    if (pfactor__load_contents(ctx, &contents) == PFACTOR_OK) {
        check_results(ctx, PFACTOR_STOPPED);
        for (uint64_t steps = 1; steps <= 200; steps *= 200) {
            pfactor_set_step_limit(ctx, steps);
            check_results(ctx, pfactor_resume(ctx));
            pf_writer saved = {0};
            ctx->job->method->save(ctx->job, &saved);
            free(saved.data);
        }
    } else {
        require(*pfactor_error(ctx) && !pfactor_method(ctx), "a refusal has a cause and no job");
    }
    pfactor_ctx_free(ctx);
    return 0;
}
