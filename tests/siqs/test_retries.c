/* What goes wrong in a sieve: each mishap is reached, and each retry is bounded. */
#include "siqs/inside.h"

static void run_to_stage(pfactor_ctx *ctx, pf_qs_stage stage)
{
    while (state_of(ctx)->solver.stage != stage)
        assert_int_equal(take_step(ctx), PFACTOR_STEP_LIMIT);
}

static bool has_large_prime(const pf_qs_relations *relations, mpz_srcptr p)
{
    for (size_t v = 0; v < relations->vertex_count; v++)
        if (mpz_cmp_ui(p, relations->vertices[v].prime) == 0)
            return true;
    return false;
}

static void a_base_prime_or_a_large_prime_divides_n(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_t n, p;
    mpz_inits(n, p, NULL);
    uint64_t seed = 1;
    size_t in_base = 0, as_large_prime = 0;
    for (size_t i = 0; i < 120; i++) {
        draw_semiprime(n, p, &seed, 80, 8 + i % 6);
        assert_int_equal(pfactor_siqs(ctx, n), PFACTOR_OK);
        assert_mpz_equal(pfactor_divisor(ctx), p);
        in_base += state_of(ctx)->relations.count == 0;
        as_large_prime += has_large_prime(&state_of(ctx)->relations, p);
    }
    assert_true(in_base > 0 && as_large_prime > 0);
    mpz_clears(n, p, NULL);
}

static void duplicate_relations_are_dropped(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(2, 100);
    pf_qs_state *job = start_job(ctx, s.n);
    while (job->collector.next_family < 3)
        assert_int_equal(take_step(ctx), PFACTOR_STEP_LIMIT);
    job->collector.next_family = 0;
    assert_ends_with(ctx, s.p);
    assert_true(job->relations.duplicate_count > 20);
    assert_int_equal(job->attempts, 0);
}

static void the_base_grows_when_polynomials_run_out(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(3, 100);
    pf_qs_state *job = start_job(ctx, s.n);
    assert_int_equal(take_step(ctx), PFACTOR_STEP_LIMIT);
    uint32_t primes = job->base.count;
    job->collector.next_family = 1000000000;
    assert_ends_with(ctx, s.p);
    assert_true(job->level == 1 && job->base.count > primes);
    assert_int_equal(job->attempts, 0); /* the relations from before are still true */
}

static void the_base_does_not_grow_for_ever(void **state)
{
    pfactor_ctx *ctx = *state;
    pf_qs_state *job = start_job(ctx, some_semiprime(4, 100).n);
    pfactor_status status = PFACTOR_STEP_LIMIT;
    while (status == PFACTOR_STEP_LIMIT || status == PFACTOR_TIME_LIMIT) {
        job->collector.next_family = PF_QS_MAX_FAMILIES;
        pfactor_set_time_limit(ctx, 1e-9);
        status = take_step(ctx);
    }
    assert_int_equal(status, PFACTOR_NOT_FOUND);
    assert_int_equal(job->level, PF_QS_MAX_LEVEL);
    assert_error_says(ctx, "polynomials");
}

/* An empty dependency gives 1 = 1. */
static pfactor_status fail_with_trivial_dependencies(pfactor_ctx *ctx)
{
    pf_qs_solver *solver = &state_of(ctx)->solver;
    run_to_stage(ctx, PF_QS_ROOTING);
    memset(solver->matrix.dependencies, 0, solver->matrix.columns * sizeof(uint64_t));
    pfactor_status status = PFACTOR_STEP_LIMIT;
    while (status == PFACTOR_STEP_LIMIT && solver->stage == PF_QS_ROOTING)
        status = take_step(ctx);
    return status;
}

static void trivial_dependencies_lead_to_more_relations(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(5, 90);
    const pf_qs_state *job = start_job(ctx, s.n);
    assert_int_equal(fail_with_trivial_dependencies(ctx), PFACTOR_STEP_LIMIT);
    size_t cycles = job->relations.cycle_count;
    assert_ends_with(ctx, s.p);
    assert_true(job->attempts == 1 && job->relations.cycle_count > cycles);
}

static void attempts_do_not_go_on_for_ever(void **state)
{
    pfactor_ctx *ctx = *state;
    start_job(ctx, some_semiprime(6, 90).n);
    for (size_t i = 0; i < PF_QS_MAX_ATTEMPTS; i++)
        assert_int_equal(fail_with_trivial_dependencies(ctx), PFACTOR_STEP_LIMIT);
    assert_int_equal(fail_with_trivial_dependencies(ctx), PFACTOR_NOT_FOUND);
    assert_error_says(ctx, "dependencies");
    assert_null(pfactor_divisor(ctx));
}

static void too_few_cycles_and_then_a_failed_lanczos_run(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(7, 144);
    pf_qs_state *job = start_job(ctx, s.n);
    assert_int_equal(take_step(ctx), PFACTOR_STEP_LIMIT);
    job->phase = PF_QS_SOLVING;
    run_to_stage(ctx, PF_QS_ITERATING);
    assert_int_equal(job->attempts, 1);

    /* The identity has no dependency to find. */
    pf_qs_matrix *matrix = &job->solver.matrix;
    matrix->columns = PF_MIN(matrix->columns, matrix->rows);
    for (uint32_t c = 0; c <= matrix->columns; c++)
        matrix->start[c] = matrix->entries[c] = c;
    assert_ends_with(ctx, s.p);
    assert_int_equal(job->attempts, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(a_base_prime_or_a_large_prime_divides_n),
        CONTEXT_TEST(duplicate_relations_are_dropped),
        CONTEXT_TEST(the_base_grows_when_polynomials_run_out),
        CONTEXT_TEST(the_base_does_not_grow_for_ever),
        CONTEXT_TEST(trivial_dependencies_lead_to_more_relations),
        CONTEXT_TEST(attempts_do_not_go_on_for_ever),
        CONTEXT_TEST(too_few_cycles_and_then_a_failed_lanczos_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
