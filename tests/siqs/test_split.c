/* The sieve as its users see it, on each back end. */
#include "siqs/inside.h"
#include "siqs/shapes.h"

static void small_numbers_give_their_least_prime(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_t n;
    mpz_init(n);
    pfactor_set_entry_test(ctx, 0);
    for (unsigned value = 2; value < scaled(5000, 300); value++) {
        unsigned least = 2;
        while (value % least)
            least++;
        mpz_set_ui(n, value);
        assert_int_equal(pfactor_siqs(ctx, n), least == value ? PFACTOR_PRIME : PFACTOR_OK);
        assert_true(least == value || mpz_cmp_ui(pfactor_divisor(ctx), least) == 0);
    }
    mpz_clear(n);
}

static void a_slice_of_the_soak(void **state)
{
    planted p;
    planted_init(&p);
    uint64_t seed = 5;
    unsigned next_shape = 0;
    for (size_t bits = 40; bits <= scaled(150, 110); bits++)
        for (size_t i = 0; i < (bits > 110 ? 1 : scaled(SHAPE_COUNT, 1)); i++) {
            draw_planted(&p, &seed, bits, (shape)(next_shape++ % SHAPE_COUNT));
            pfactor_set_seed(*state, bits);
            assert_true(sieve_finds_smallest(*state, &p));
            assert_true(factor_finds_all(*state, &p));
        }
    planted_clear(&p);
}

static void check_hard_case(char **fields, void *user)
{
    pfactor_ctx *ctx = user;
    mpz_srcptr n = number(fields[0]);
    fields[1][strcspn(fields[1], "^")] = '\0';
    mpz_srcptr least = number(fields[1]);
    if (pf_bits(n) > scaled(170, 125) && pf_bits(least) > 10)
        return;
    assert_int_equal(pfactor_siqs(ctx, n), mpz_cmp(n, least) ? PFACTOR_OK : PFACTOR_PRIME);
    if (mpz_cmp(n, least))
        assert_mpz_equal(pfactor_divisor(ctx), least);
}

static void hard_cases(void **state)
{
    assert_true(each_row("hard-cases.tsv", check_hard_case, *state) > 20);
}

static void a_prime_ends_at_once_without_the_entry_test(void **state)
{
    mpz_t p;
    mpz_init(p);
    uint64_t seed = 1;
    pfactor_set_entry_test(*state, 0);
    for (size_t bits = 38; bits <= PF_SIQS_MAX_BITS; bits += 60) {
        draw_prime(p, &seed, bits);
        assert_int_equal(pfactor_siqs(*state, p), PFACTOR_PRIME);
        assert_null(pfactor_divisor(*state));
    }
    mpz_clear(p);
}

static void the_limit_is_120_digits(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_t n;
    mpz_init(n);
    mpz_ui_pow_ui(n, 10, 120);
    assert_int_equal(pfactor_siqs(ctx, n), PFACTOR_ERROR_LIMIT);
    assert_error_says(ctx, "120 digits");
    mpz_sub_ui(n, n, 1);
    assert_int_equal(pfactor_siqs(ctx, n), PFACTOR_OK);
    assert_mpz_equal(pfactor_divisor(ctx), number("3"));
    mpz_clear(n);
}

typedef struct {
    double fraction;
    uint64_t calls;
} watch;

static int check_step(const pfactor_step *step, void *user)
{
    watch *w = user;
    assert_string_equal(pfactor_step_value_name(step, 0), "relations");
    assert_string_equal(pfactor_step_value_name(step, 1), "needed");
    assert_true(pfactor_step_fraction(step) >= w->fraction && pfactor_step_fraction(step) <= 1);
    assert_int_equal(pfactor_step_index(step), ++w->calls);
    w->fraction = pfactor_step_fraction(step);
    return 0;
}

static void watching_and_pausing_change_nothing(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(2, 100);
    assert_int_equal(pfactor_siqs(ctx, s.n), PFACTOR_OK);
    uint64_t steps = pfactor_steps(ctx);
    assert_true(steps >= 8);

    watch w = {0};
    pfactor_set_callback(ctx, check_step, &w, 1);
    pfactor_set_time_limit(ctx, 1e-9);
    pfactor_status status = pfactor_siqs(ctx, s.n);
    while (status == PFACTOR_TIME_LIMIT)
        status = pfactor_resume(ctx);
    assert_int_equal(status, PFACTOR_OK);
    assert_mpz_equal(pfactor_divisor(ctx), s.p);
    assert_int_equal(w.calls, steps);
    assert_true(w.fraction == 1);
}

static void the_fraction_follows_the_work(void **state)
{
    pfactor_ctx *ctx = *state;
    const pf_qs_state *job = start_job(ctx, some_semiprime(3, 135).n);
    double fraction[200], relations[200];
    size_t count = 0;
    for (; job->phase != PF_QS_SOLVING; count++) {
        assert_true(take_step(ctx) == PFACTOR_STEP_LIMIT && count < PF_COUNT(fraction));
        fraction[count] = ctx->step.fraction;
        relations[count] = (double)job->relations.count;
    }
    for (size_t i = 0; i < count; i++)
        assert_float_equal(fraction[i], relations[i] / relations[count - 1], 0.15);
}

/* The parameters of a far larger job: buckets, several blocks, and two large primes. */
static void the_large_machinery_on_several_threads(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(4, scaled(165, 140));
    pf_qs_state *job = start_job(ctx, s.n);
    job->params = (pf_qs_params){2400, 3 * PF_QS_BLOCK, 32, 12, 40, 36};
    assert_true(pfactor__siqs_base_start(&job->base, job->params.primes));
    for (unsigned threads = 0; job->phase != PF_QS_SETTLED; threads++) {
        pfactor_set_threads(ctx, 1 + threads % 4);
        assert_true(take_step(ctx) >= 0);
    }
    assert_ends_with(ctx, s.p);
    assert_true(job->collector.plan.slice_count > 0 && job->collector.worker_count == 4);
    assert_int_equal(job->attempts, 0);

    size_t pairs = 0;
    for (size_t place = 0; place < job->relations.word_count;) {
        const pf_qs_relation *relation = pf_qs_relation_at(&job->relations, place);
        pairs += relation->large[0] > 1;
        place += pf_qs_relation_words(relation);
    }
    assert_true(pairs > 100);
}

static void relations_obey_the_memory_limit(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(5, 130);
    uint64_t limit = 10000;
    size_t stops_with_relations = 0;
    pfactor_set_memory_limit(ctx, limit);
    for (pfactor_status status = pfactor_siqs(ctx, s.n); status != PFACTOR_OK;) {
        assert_int_equal(status, PFACTOR_ERROR_LIMIT);
        assert_error_says(ctx, "memory limit");
        stops_with_relations += state_of(ctx)->relations.count > 0;
        pfactor_set_memory_limit(ctx, limit += 30000);
        status = pfactor_resume(ctx);
    }
    assert_mpz_equal(pfactor_divisor(ctx), s.p);
    assert_true(stops_with_relations >= 3 && limit < 1000000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(small_numbers_give_their_least_prime),
        CONTEXT_TEST(a_slice_of_the_soak),
        CONTEXT_TEST(hard_cases),
        CONTEXT_TEST(a_prime_ends_at_once_without_the_entry_test),
        CONTEXT_TEST(the_limit_is_120_digits),
        CONTEXT_TEST(watching_and_pausing_change_nothing),
        CONTEXT_TEST(the_fraction_follows_the_work),
        CONTEXT_TEST(the_large_machinery_on_several_threads),
        CONTEXT_TEST(relations_obey_the_memory_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
