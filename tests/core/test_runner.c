/* What the runner promises of every method: watching or pausing changes nothing. */
#include "core/jobs.h"

#include <math.h>

typedef struct {
    pfactor_ctx *ctx;
    uint64_t every, calls, stop_at;
} watcher;

static int watch(const pfactor_step *step, void *user)
{
    watcher *seen = user;
    assert_int_equal(pfactor_step_index(step), ++seen->calls * seen->every);
    assert_int_equal(pfactor_step_index(step), pfactor_steps(seen->ctx));
    double fraction = pfactor_step_fraction(step);
    assert_true(fraction == -1 || (fraction >= 0 && fraction <= 1));
    assert_non_null(pfactor_step_method(step));
    assert_null(pfactor_step_value(step, pfactor_step_value_count(step)));
    return seen->calls == seen->stop_at;
}

static void callbacks_see_every_step_and_change_nothing(void **state)
{
    pfactor_ctx *ctx = *state;
    for (const sample_job *job = sample_jobs; job < sample_jobs + sample_job_count; job++) {
        uint64_t steps;
        result expected = unbroken_result(job, &steps);
        for (uint64_t every = 1 + steps / scaled(500000, 2000); every < steps + 5;
             every = 7 * every) {
            watcher seen = {ctx, every, 0, 2};
            pfactor_set_callback(ctx, watch, &seen, every);
            pfactor_status status = job->start(ctx, job->variant);
            if (status == PFACTOR_STOPPED) {
                assert_int_equal(pfactor_steps(ctx), 2 * every);
                status = pfactor_resume(ctx);
            }
            assert_string_equal(result_of(ctx, job, status).text, expected.text);
            assert_int_equal(seen.calls, pfactor_steps(ctx) / every);
            assert_int_equal(pfactor_resume(ctx), status);
        }
    }
}

static void limits_change_nothing(void **state)
{
    pfactor_ctx *ctx = *state;
    for (const sample_job *job = sample_jobs; job < sample_jobs + sample_job_count; job++) {
        uint64_t steps;
        result expected = unbroken_result(job, &steps);
        for (int by_time = 0; by_time < 2; by_time++) {
            uint64_t limit = by_time ? 0 : 1 + steps / 300, calls = 1;
            pfactor_set_step_limit(ctx, limit);
            pfactor_set_time_limit(ctx, by_time ? 1e-9 : 0);
            pfactor_status status = job->start(ctx, job->variant);
            for (; is_pause(status); calls++) {
                assert_int_equal(status, by_time ? PFACTOR_TIME_LIMIT : PFACTOR_STEP_LIMIT);
                assert_true(by_time || pfactor_steps(ctx) == calls * limit);
                assert_true(calls < 1000000);
                status = pfactor_resume(ctx);
            }
            assert_string_equal(result_of(ctx, job, status).text, expected.text);
        }
    }
}

static int misbehave(const pfactor_step *step, void *user)
{
    pfactor_ctx *ctx = user;
    assert_int_equal(pfactor_factor(ctx, number("12")), PFACTOR_ERROR_STATE);
    assert_error_says(ctx, "inside a callback");
    assert_int_equal(pfactor_resume(ctx), PFACTOR_ERROR_STATE);
    assert_int_equal(pfactor_save(ctx, scratch_path("inside")), PFACTOR_OK);
    assert_int_equal(pfactor_load(ctx, scratch_path("inside")), PFACTOR_ERROR_STATE);
    if (pfactor_step_index(step) == 3)
        pfactor_cancel(ctx);
    return 0;
}

static pfactor_status start_handout(pfactor_ctx *ctx)
{
    return pfactor_rho(ctx, number("1359331"), PFACTOR_RHO_FLOYD, 5, number("1"));
}

static void a_callback_can_save_and_cancel_but_not_start(void **state)
{
    pfactor_ctx *ctx = *state;
    pfactor_set_callback(ctx, misbehave, ctx, 1);
    pfactor_cancel(ctx); /* forgotten by the start */
    assert_int_equal(start_handout(ctx), PFACTOR_STOPPED);
    assert_int_equal(pfactor_steps(ctx), 3);
    pfactor_cancel(ctx); /* kept for the resume */
    assert_int_equal(pfactor_resume(ctx), PFACTOR_STOPPED);
    assert_int_equal(pfactor_steps(ctx), 3);
    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    assert_int_equal(pfactor_steps(ctx), 7);
    assert_string_equal(pfactor_error(ctx), "");
}

static int stop(const pfactor_step *step, void *user)
{
    *(double *)user = pfactor_step_fraction(step);
    return 1;
}

static void a_timed_callback_comes_inside_a_long_step(void **state)
{
    pfactor_ctx *ctx = *state;
    double fraction = -1;
    mpz_t n;
    mpz_init(n);
    mpz_ui_pow_ui(n, 2, 216091);
    mpz_sub_ui(n, n, 1);
    pfactor_set_callback(ctx, stop, &fraction, 0);
    assert_int_equal(pfactor_test_prime(ctx, n), PFACTOR_STOPPED);
    assert_int_equal(pfactor_steps(ctx), 0);
    assert_true(fraction > 0 && fraction < 0.25);
    mpz_clear(n);
}

static void bad_input_keeps_the_job(void **state)
{
    pfactor_ctx *ctx = *state;
    assert_int_equal(pfactor_resume(ctx), PFACTOR_ERROR_STATE);
    assert_null(pfactor_last_step(ctx));
    pfactor_set_step_limit(ctx, 4);
    assert_int_equal(start_handout(ctx), PFACTOR_STEP_LIMIT);

    mpz_t huge;
    mpz_init(huge);
    mpz_setbit(huge, 1 << 20);
    assert_int_equal(pfactor_factor(ctx, huge), PFACTOR_ERROR_LIMIT);
    assert_error_says(ctx, "1048577 bits");
    mpz_clear(huge);
    assert_int_equal(pfactor_factor(ctx, NULL), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_ecm(ctx, number("-15"), 10, 0, 1), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_set_time_limit(ctx, NAN), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_set_time_limit(ctx, -1), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_set_threads(ctx, 0), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_set_threads(ctx, 1025), PFACTOR_ERROR_LIMIT);
    assert_int_equal(pfactor_factor(NULL, number("12")), PFACTOR_ERROR_ARGUMENT);

    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    assert_int_equal(pfactor_steps(ctx), 7);
    assert_int_equal(pfactor_set_threads(ctx, 0), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    assert_string_equal(pfactor_error(ctx), "");
    assert_int_equal(pfactor_factor(ctx, pfactor_divisor(ctx)), PFACTOR_OK);
    assert_true_factors(ctx, number("1181"), true);
}

static void the_entry_test_can_be_skipped(void **state)
{
    pfactor_ctx *ctx = *state;
    assert_int_equal(pfactor_rho(ctx, number("1181"), PFACTOR_RHO_FLOYD, 1, NULL), PFACTOR_PRIME);
    assert_int_equal(pfactor_steps(ctx), 0);
    pfactor_set_entry_test(ctx, 0);
    assert_int_equal(pfactor_rho(ctx, number("1181"), PFACTOR_RHO_FLOYD, 1, NULL),
                     PFACTOR_COLLAPSED);
    assert_null(pfactor_divisor(ctx));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(callbacks_see_every_step_and_change_nothing),
        CONTEXT_TEST(limits_change_nothing),
        CONTEXT_TEST(a_callback_can_save_and_cancel_but_not_start),
        CONTEXT_TEST(a_timed_callback_comes_inside_a_long_step),
        CONTEXT_TEST(bad_input_keeps_the_job),
        CONTEXT_TEST(the_entry_test_can_be_skipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
