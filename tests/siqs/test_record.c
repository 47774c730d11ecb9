/* The sieve's checkpoints. */
#include "siqs/inside.h"

/* The sieve's part of the job's checkpoint. The caller frees its data. */
static pf_writer record_of(const pfactor_ctx *ctx)
{
    pf_writer record = {0};
    pfactor__siqs_save(ctx->job, &record);
    assert_false(record.failed);
    return record;
}

static pfactor_status load_record(pfactor_ctx *ctx, mpz_srcptr n, const pf_writer *record)
{
    pf_job *job;
    assert_int_equal(pfactor__prepare(ctx, &job, &pfactor__siqs_method, n), PFACTOR_OK);
    pf_reader reader = {record->data, record->size, false};
    pfactor_status status = pfactor__siqs_load(job, &ctx->env, &reader);
    pfactor__adopt(ctx, job, PF_RUNNING, false);
    return status == PFACTOR_OK && reader.failed ? PFACTOR_ERROR_FORMAT : status;
}

static void run_to_fraction(pfactor_ctx *ctx, double fraction)
{
    do
        assert_int_equal(take_step(ctx), PFACTOR_STEP_LIMIT);
    while (ctx->step.fraction < fraction);
}

/* The larger size passes through every stage of Lanczos's method. */
static void a_checkpoint_after_every_step_loses_nothing(void **state)
{
    const size_t sizes[] = {44, 64, 100, scaled(144, 110)};
    for (size_t i = 0; i < PF_COUNT(sizes); i++) {
        semiprime s = some_semiprime(i, sizes[i]);
        start_job(*state, s.n);
        while (take_step(*state) == PFACTOR_STEP_LIMIT) {
            pf_qs_relations before = state_of(*state)->relations;
            uint32_t progress = state_of(*state)->progress;
            *state = reloaded(*state);
            const pf_qs_state *job = state_of(*state);
            assert_int_equal(job->relations.count, before.count);
            assert_int_equal(job->relations.cycle_count, before.cycle_count);
            assert_int_equal(job->progress, progress);
            assert_true(pfactor_steps(*state) < 200);
        }
        assert_ends_with(*state, s.p);
    }
}

static void a_loaded_job_repeats_no_polynomial(void **state)
{
    semiprime s = some_semiprime(1, 125);
    start_job(*state, s.n);
    run_to_fraction(*state, 0.4);
    *state = reloaded(*state);
    assert_ends_with(*state, s.p);
    assert_true(state_of(*state)->relations.duplicate_count < 5);
}

/* Another release is played by another level. */
static void relations_serve_a_base_of_another_size(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(2, 115);
    for (uint32_t from = 0; from <= 2; from += 2) {
        pf_qs_state *job = start_job(ctx, s.n);
        job->phase = PF_QS_NEW;
        job->level = from;
        run_to_fraction(ctx, 0.6);
        size_t count = job->relations.count, primes = job->base.count;
        job->level = 2 - from;
        pf_writer record = record_of(ctx);
        assert_int_equal(load_record(ctx, s.n, &record), PFACTOR_OK);
        free(record.data);

        job = state_of(ctx);
        assert_int_not_equal(job->base.count, primes);
        assert_in_range(job->relations.count, from ? count / 2 : count, count);
        assert_ends_with(ctx, s.p);
        assert_int_equal(job->attempts, 0);
    }
}

static void an_altered_record_is_refused_or_harmless(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(3, 70);
    start_job(ctx, s.n);
    run_to_fraction(ctx, 0.1);
    pf_writer record = record_of(ctx);
    size_t refused = 0, tries = PF_MIN(record.size, scaled(400, 60));
    for (size_t i = 0; i < tries; i++) {
        record.data[i] ^= (uint8_t)(1 << i % 8);
        pfactor_status status = load_record(ctx, s.n, &record);
        if (status == PFACTOR_OK)
            assert_ends_with(ctx, s.p);
        else
            assert_int_equal(status, PFACTOR_ERROR_FORMAT);
        refused += status != PFACTOR_OK;
        record.data[i] ^= (uint8_t)(1 << i % 8);
    }
    assert_true(refused + 12 >= tries); /* only the counters at the front can be anything */
    free(record.data);
}

static void any_multiplier_is_refused_or_works(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(4, 56);
    uint32_t low = (uint32_t)mpz_fdiv_ui(s.n, 4);
    for (uint32_t k = 1; k <= PF_QS_MAX_MULTIPLIER; k += 1 + k / (uint32_t)scaled(16, 2)) {
        pf_writer record = {0};
        pfactor__put_u64(&record, k);
        pfactor__put_bytes(&record, (uint8_t[7]){0}, 7);
        pfactor_status status = load_record(ctx, s.n, &record);
        assert_int_equal(status, k * low % 4 < 2 ? PFACTOR_OK : PFACTOR_ERROR_FORMAT);
        if (status == PFACTOR_OK)
            assert_ends_with(ctx, s.p);
        free(record.data);
    }
}

static void a_record_cannot_make_the_sieve_run_on_a_prime(void **state)
{
    pf_writer record = {0};
    pfactor__put_bytes(&record, (uint8_t[8]){4}, 8);
    mpz_srcptr prime = number("170141183460469231731687303715884105727");
    assert_int_equal(load_record(*state, prime, &record), PFACTOR_OK);
    assert_int_equal(pfactor_resume(*state), PFACTOR_PRIME);
    free(record.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(a_checkpoint_after_every_step_loses_nothing),
        CONTEXT_TEST(a_loaded_job_repeats_no_polynomial),
        CONTEXT_TEST(relations_serve_a_base_of_another_size),
        CONTEXT_TEST(an_altered_record_is_refused_or_harmless),
        CONTEXT_TEST(any_multiplier_is_refused_or_works),
        CONTEXT_TEST(a_record_cannot_make_the_sieve_run_on_a_prime),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
