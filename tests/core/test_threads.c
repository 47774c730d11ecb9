/* Threads inside a context, and contexts inside the caller's threads. */
#include "core/jobs.h"

#include <errno.h>
#include <pthread.h>
#include <time.h>

/* The first test of all, so that the once-only tables are filled under contention. */
static void *run_all_jobs(void *argument)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    result *results = argument;
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_set_threads(ctx, 2);
    for (size_t i = 0; i < sample_job_count; i++) {
        /* number() is not thread-safe, so a job is only begun under the lock. */
        pfactor_set_time_limit(ctx, 1e-9);
        pthread_mutex_lock(&lock);
        sample_jobs[i].start(ctx, sample_jobs[i].variant);
        pthread_mutex_unlock(&lock);
        pfactor_set_time_limit(ctx, 0);
        results[i] = result_of(ctx, &sample_jobs[i], pfactor_resume(ctx));
    }
    pfactor_ctx_free(ctx);
    return NULL;
}

static void contexts_in_many_threads_share_nothing(void **state)
{
    (void)state;
    enum { CALLERS = 6 };
    pthread_t callers[CALLERS];
    result *results = calloc(CALLERS * sample_job_count, sizeof *results);
    for (size_t i = 0; i < CALLERS; i++)
        assert_int_equal(
            pthread_create(&callers[i], NULL, run_all_jobs, results + i * sample_job_count), 0);
    for (size_t i = 0; i < CALLERS; i++)
        pthread_join(callers[i], NULL);
    for (size_t k = 0; k < sample_job_count; k++) {
        uint64_t steps;
        result expected = unbroken_result(&sample_jobs[k], &steps);
        for (size_t i = 0; i < CALLERS; i++)
            assert_string_equal(results[i * sample_job_count + k].text, expected.text);
    }
    free(results);
}

static int check_thread(const pfactor_step *step, void *user)
{
    (void)step;
    assert_true(pthread_equal(pthread_self(), *(pthread_t *)user));
    return 0;
}

static void the_same_curve_wins_on_any_number_of_threads(void **state)
{
    pfactor_ctx *ctx = *state;
    pthread_t self = pthread_self();
    uint64_t seed = 1;
    mpz_t n, p;
    mpz_inits(n, p, NULL);
    for (uint64_t trial = 0; trial < scaled(5, 1); trial++) {
        draw_semiprime(n, p, &seed, 150, scaled(52, 44));
        pfactor_set_threads(ctx, 1);
        pfactor_set_time_limit(ctx, 0);
        assert_int_equal(pfactor_ecm(ctx, n, 1500, 0, 0), PFACTOR_OK);
        uint64_t steps = pfactor_steps(ctx);
        for (unsigned threads = 2; threads <= 64; threads *= threads == 2 ? 2 : 16) {
            pfactor_set_callback(ctx, threads == 2 ? check_thread : NULL, &self, 1);
            pfactor_set_threads(ctx, threads);
            pfactor_set_time_limit(ctx, threads == 4 ? 1e-9 : 0);
            pfactor_status status = pfactor_ecm(ctx, n, 1500, 0, 0);
            for (unsigned calls = 0; is_pause(status); calls++) {
                assert_true(calls < 100000);
                pfactor_set_threads(ctx, 1 + calls % 4);
                status = pfactor_resume(ctx);
            }
            assert_int_equal(pfactor_steps(ctx), steps);
            assert_mpz_equal(pfactor_divisor(ctx), p);
        }
    }
    mpz_clears(n, p, NULL);
}

static void *cancel_soon(void *ctx)
{
    nanosleep(&(struct timespec){0, 30000000}, NULL);
    pfactor_cancel(ctx);
    return NULL;
}

static void another_thread_can_cancel(void **state)
{
    pfactor_ctx *ctx = *state;
    uint64_t seed = 2;
    mpz_t n;
    mpz_init(n);
    for (size_t bits = 300; bits <= 600; bits += 300) {
        draw_semiprime(n, NULL, &seed, bits, bits / 2);
        pfactor_set_threads(ctx, 3);
        pfactor_set_step_limit(ctx, 1);
        assert_int_equal(bits == 300 ? pfactor_siqs(ctx, n) : pfactor_factor(ctx, n),
                         PFACTOR_STEP_LIMIT);
        pfactor_set_step_limit(ctx, 0);
        pthread_t canceller;
        assert_int_equal(pthread_create(&canceller, NULL, cancel_soon, ctx), 0);
        assert_int_equal(pfactor_resume(ctx), PFACTOR_STOPPED);
        pthread_join(canceller, NULL);
    }
    assert_true_factors(ctx, n, false);
    mpz_clear(n);
}

int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);
int __real_pthread_join(pthread_t, void **), __wrap_pthread_join(pthread_t thread, void **value);

static _Atomic unsigned started, joined;
static _Atomic bool refuse_threads;

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument)
{
    if (refuse_threads)
        return EAGAIN;
    started++;
    return __real_pthread_create(thread, attributes, run, argument);
}

int __wrap_pthread_join(pthread_t thread, void **value)
{
    joined++;
    return __real_pthread_join(thread, value);
}

static void threads_serve_large_jobs_only_and_never_outlive_a_call(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_srcptr n = number("340282366920938463463374607431768211457");
    pfactor_set_threads(ctx, 8);
    started = joined = 0;
    assert_int_equal(pfactor_factor(ctx, number("1754012594703269855671")), PFACTOR_OK);
    assert_int_equal(pfactor_siqs(ctx, number("1754012594703269855671")), PFACTOR_OK);
    assert_int_equal(pfactor_ecm(ctx, n, 100, 0, 20), PFACTOR_NOT_FOUND);
    assert_int_equal(started, 0);

    assert_int_equal(pfactor_ecm(ctx, n, 4000, 4000, 20), PFACTOR_NOT_FOUND);
    assert_true(started > 0);
    assert_int_equal(joined, started);

    refuse_threads = true;
    pfactor_status status = pfactor_ecm(ctx, n, 4000, 4000, 20);
    refuse_threads = false;
    assert_int_equal(status, PFACTOR_NOT_FOUND);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(contexts_in_many_threads_share_nothing),
        CONTEXT_TEST(the_same_curve_wins_on_any_number_of_threads),
        CONTEXT_TEST(another_thread_can_cancel),
        CONTEXT_TEST(threads_serve_large_jobs_only_and_never_outlive_a_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
