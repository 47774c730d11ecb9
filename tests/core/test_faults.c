/*
 * Fails each of the library's allocations in turn, and each write. The linker sends the calls of
 * the static library here, but not those of GMP or the C library.
 */
#include "core/jobs.h"

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size),
    *__wrap_aligned_alloc(size_t alignment, size_t size);
char *__real_realpath(const char *path, char *buffer),
    *__wrap_realpath(const char *path, char *buffer);
void __real_free(void *block), __wrap_free(void *block);
ssize_t __real_write(int file, const void *data, size_t size),
    __wrap_write(int file, const void *data, size_t size);

static atomic_long countdown; /* the allocation that brings it to 0 fails */
static atomic_long live_blocks;

static bool must_fail(void)
{
    if (atomic_fetch_sub(&countdown, 1) != 1)
        return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block)
{
    live_blocks += block != NULL;
    return block;
}

void *__wrap_malloc(size_t size)
{
    return must_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return must_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    return must_fail() ? NULL : counted(__real_aligned_alloc(alignment, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    if (must_fail())
        return NULL;
    return block ? __real_realloc(block, size) : counted(__real_realloc(NULL, size));
}

char *__wrap_realpath(const char *path, char *buffer)
{
    return must_fail() ? NULL : counted(__real_realpath(path, buffer));
}

void __wrap_free(void *block)
{
    live_blocks -= block != NULL;
    __real_free(block);
}

static enum { WRITES_WORK, DISK_FILLS, DISK_IS_FULL, PROCESS_DIES } write_fault;

ssize_t __wrap_write(int file, const void *data, size_t size)
{
    if (write_fault == DISK_IS_FULL) {
        errno = ENOSPC;
        return -1;
    }
    ssize_t written = __real_write(file, data, write_fault == WRITES_WORK ? size : size / 2);
    if (write_fault == PROCESS_DIES)
        raise(SIGKILL);
    if (write_fault == DISK_FILLS)
        write_fault = DISK_IS_FULL;
    return written;
}

/* Whether the call met the fault, which it must then have named. */
static bool ran_out(pfactor_ctx *ctx, pfactor_status status)
{
    if (status == PFACTOR_ERROR_MEMORY)
        assert_error_says(ctx, "memory");
    return status == PFACTOR_ERROR_MEMORY;
}

/* Runs halfway, saves, loads and finishes. Whatever call fails is simply made again. */
static result run_through_fault(const sample_job *job, uint64_t steps)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    if (!ctx)
        ctx = pfactor_ctx_new();
    pfactor_set_step_limit(ctx, (steps + 1) / 2);
    pfactor_status status = job->start(ctx, job->variant);
    if (ran_out(ctx, status))
        status = pfactor_method(ctx) ? pfactor_resume(ctx) : job->start(ctx, job->variant);
    assert_true(status >= 0);

    pfactor_status (*const calls[])(pfactor_ctx *, const char *) = {pfactor_save, pfactor_load};
    for (size_t i = 0; i < PF_COUNT(calls); i++) {
        status = calls[i](ctx, scratch_path("fault"));
        assert_int_equal(ran_out(ctx, status) ? calls[i](ctx, scratch_path("fault")) : status,
                         PFACTOR_OK);
    }
    pfactor_set_step_limit(ctx, 0);
    status = pfactor_resume(ctx);
    result out = result_of(ctx, job, ran_out(ctx, status) ? pfactor_resume(ctx) : status);
    pfactor_ctx_free(ctx);
    return out;
}

static void each_allocation_of_each_job(void **state)
{
    (void)state;
    for (const sample_job *job = sample_jobs; job < sample_jobs + sample_job_count; job++) {
        uint64_t steps;
        result expected = unbroken_result(job, &steps);
        long live_before = live_blocks, victim = 1;
        for (bool reached = true; reached; victim += (long)scaled(1, 1 + victim / 2)) {
            countdown = victim;
            result actual = run_through_fault(job, steps);
            reached = atomic_exchange(&countdown, 0) <= 0;
            assert_string_equal(actual.text, expected.text);
            assert_int_equal(live_blocks, live_before);
        }
        assert_true(victim > 5);
    }
}

/* Jobs long enough to start threads; running out for a thread alone need not be an error. */
static void each_allocation_with_threads(void **state)
{
    (void)state;
    mpz_srcptr n = number("340282366920938463463374607431768211457");
    long live_before = live_blocks;
    for (long victim = 1, left = 0; left <= 0; victim += (long)scaled(1, 5)) {
        pfactor_ctx *ctx = pfactor_ctx_new();
        pfactor_set_threads(ctx, 2);
        countdown = victim;
        pfactor_status status = pfactor_ecm(ctx, n, 4000, 4000, 20);
        if (ran_out(ctx, status))
            status = pfactor_method(ctx) ? pfactor_resume(ctx) : PFACTOR_NOT_FOUND;
        left = atomic_exchange(&countdown, 0);
        assert_int_equal(status, PFACTOR_NOT_FOUND);
        pfactor_ctx_free(ctx);
        assert_int_equal(live_blocks, live_before);
    }
}

static int ignore_pair(mpz_srcptr s, mpz_srcptr t, void *user)
{
    (void)s, (void)t, (void)user;
    return 0;
}

/* Everything that allocates outside a job, up to the first failure. */
static pfactor_status use_tables_and_integers(pfactor_ctx *ctx)
{
    pfactor_primes *primes[2] = {NULL};
    pfactor_products *products[2] = {NULL};
    const char *path = scratch_path("table");
    mpz_ptr z = pfactor_int_new();
    pfactor_status status = z ? PFACTOR_OK : PFACTOR_ERROR_MEMORY;
    status = status ? status : pfactor_int_parse(ctx, z, "(1,000 + 5!) * 0x10 - 2^3 + 1");
    status = status ? status : pfactor_primes_make(ctx, &primes[0], 500);
    status = status ? status : pfactor_primes_save(ctx, primes[0], path);
    status = status ? status : pfactor_primes_load(ctx, &primes[1], path);
    status = status ? status : pfactor_products_make(ctx, &products[0], primes[1], 9);
    status = status ? status : pfactor_products_save(ctx, products[0], path);
    status = status ? status : pfactor_products_load(ctx, &products[1], path);
    status = status ? status : pfactor_factor(ctx, z);
    status = status ? status : pfactor_factors_save(ctx, path);
    status = status ? status : pfactor_fermat_pairs(ctx, ignore_pair, NULL);
    for (size_t i = 0; i < 2; i++) {
        pfactor_primes_free(primes[i]);
        pfactor_products_free(products[i]);
    }
    pfactor_int_free(z);
    return status;
}

static void each_allocation_outside_jobs(void **state)
{
    (void)state;
    long live_before = live_blocks;
    for (long victim = 1, left = 0; left <= 0; victim++) {
        pfactor_ctx *ctx = pfactor_ctx_new();
        countdown = victim;
        pfactor_status status = use_tables_and_integers(ctx);
        left = atomic_exchange(&countdown, 0);
        assert_int_equal(status, left > 0 ? PFACTOR_OK : PFACTOR_ERROR_MEMORY);
        pfactor_ctx_free(ctx);
        assert_int_equal(live_blocks, live_before);
    }
}

static size_t scratch_entries(void)
{
    DIR *folder = opendir(scratch_path(""));
    size_t count = 0;
    while (folder && readdir(folder))
        count++;
    assert_true(folder && closedir(folder) == 0);
    return count;
}

static void a_full_disk_or_a_kill_leaves_the_earlier_file(void **state)
{
    pfactor_ctx *ctx = *state;
    const char *path = scratch_path("earlier");
    pfactor_factor(ctx, number("12"));
    assert_int_equal(pfactor_save(ctx, path), PFACTOR_OK);
    pfactor_factor(ctx, number("1359331"));

    size_t entries = scratch_entries();
    write_fault = DISK_FILLS;
    pfactor_status status = pfactor_save(ctx, path);
    write_fault = WRITES_WORK;
    assert_int_equal(status, PFACTOR_ERROR_IO);
    assert_error_says(ctx, strerror(ENOSPC));
    assert_int_equal(scratch_entries(), entries);

    pid_t child = fork();
    if (child == 0) {
        write_fault = PROCESS_DIES;
        _exit(pfactor_save(ctx, path));
    }
    int ending = 0;
    assert_int_equal(waitpid(child, &ending, 0), child);
    assert_true(WIFSIGNALED(ending) && WTERMSIG(ending) == SIGKILL);

    assert_int_equal(pfactor_load(ctx, path), PFACTOR_OK);
    assert_true_factors(ctx, number("12"), true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_of_each_job),
        cmocka_unit_test(each_allocation_with_threads),
        cmocka_unit_test(each_allocation_outside_jobs),
        CONTEXT_TEST(a_full_disk_or_a_kill_leaves_the_earlier_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
