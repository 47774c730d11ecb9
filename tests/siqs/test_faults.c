/* Fails each allocation of a job large enough for filtering and Lanczos's method. */
#include "siqs/inside.h"

static long allocations_to_go = -1;

#define FALLIBLE(name, parameters, arguments)                                                      \
    void *__real_##name parameters;                                                                \
    void *__wrap_##name parameters;                                                                \
    void *__wrap_##name parameters                                                                 \
    {                                                                                              \
        return allocations_to_go-- == 0 ? NULL : __real_##name arguments;                          \
    }

FALLIBLE(calloc, (size_t count, size_t size), (count, size))
FALLIBLE(realloc, (void *old, size_t size), (old, size))
FALLIBLE(aligned_alloc, (size_t alignment, size_t size), (alignment, size))

static void the_job_goes_on_after_any_failed_allocation(void **state)
{
    pfactor_ctx *ctx = *state;
    semiprime s = some_semiprime(1, 148);
    unsigned stages_hit = 0;
    bool failed = true;
    for (long spared = 0; failed; spared += (long)scaled(1, 16)) {
        const pf_qs_state *job = start_job(ctx, s.n);
        allocations_to_go = spared;
        pfactor_status status = pfactor_resume(ctx);
        failed = allocations_to_go < 0;
        allocations_to_go = -1;
        if (status != PFACTOR_OK) {
            assert_int_equal(status, PFACTOR_ERROR_MEMORY);
            stages_hit |= 1u << job->solver.stage;
        }
        assert_ends_with(ctx, s.p);
    }
    unsigned expected = 1u << PF_QS_IDLE;
    if (scaled(1, 0))
        expected |= 1u << PF_QS_BUILDING | 1u << PF_QS_FILTERING | 1u << PF_QS_ITERATING;
    assert_int_equal(stages_hit & expected, expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {CONTEXT_TEST(the_job_goes_on_after_any_failed_allocation)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
