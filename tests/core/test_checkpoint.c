/* Checkpoints: round trips at random points, stored files of each version, and bad files. */
#include "checkpoint.h"
#include "core/jobs.h"
#include "io/file.h"

#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static uint64_t seed = 1;

static void a_job_survives_any_number_of_contexts(void **state)
{
    (void)state;
    for (const sample_job *job = sample_jobs; job < sample_jobs + sample_job_count; job++) {
        uint64_t steps;
        result expected = unbroken_result(job, &steps);
        for (uint64_t pieces = 2; pieces <= scaled(18, 2); pieces *= 3) {
            pfactor_ctx *ctx = pfactor_ctx_new();
            pfactor_set_step_limit(ctx, 1 + pf_random(&seed) % (1 + steps / pieces));
            pfactor_status status = job->start(ctx, job->variant);
            for (int calls = 0; is_pause(status); calls++) {
                assert_true(calls < 1000);
                ctx = reloaded(ctx);
                pfactor_set_seed(ctx, pf_random(&seed)); /* the job keeps its own */
                pfactor_set_threads(ctx, 1 + calls % 3);
                pfactor_set_step_limit(ctx, 1 + pf_random(&seed) % (1 + 2 * steps / pieces));
                pfactor_set_time_limit(ctx, calls % 3 == 1 ? 1e-9 : 0);
                status = pfactor_resume(ctx);
            }
            assert_string_equal(result_of(ctx, job, status).text, expected.text);
            ctx = reloaded(ctx);
            assert_string_equal(result_of(ctx, job, pfactor_resume(ctx)).text, expected.text);
            pfactor_ctx_free(ctx);
        }
    }
}

/*
 * Each sample job was saved halfway by the release that introduced the version. With
 * PFACTOR_STORE_CHECKPOINTS set, a file that is missing is written; none is ever replaced.
 */
static void stored_files_still_open(void **state)
{
    pfactor_ctx *ctx = *state;
    for (const sample_job *job = sample_jobs; job < sample_jobs + sample_job_count; job++) {
        char path[1024];
        int folder_length = snprintf(path, sizeof path, "%s/checkpoints-v1/", TEST_DATA);
        snprintf(path + folder_length, sizeof path - folder_length, "%s.ckpt", job->name);
        for (char *space; (space = strchr(path + folder_length, ' '));)
            *space = '-';
        uint64_t steps;
        result expected = unbroken_result(job, &steps);
        if (getenv("PFACTOR_STORE_CHECKPOINTS") && access(path, F_OK) != 0) {
            pfactor_set_step_limit(ctx, (steps + 1) / 2);
            job->start(ctx, job->variant);
            assert_int_equal(pfactor_save(ctx, path), PFACTOR_OK);
            pfactor_set_step_limit(ctx, 0);
        }
        if (pfactor_load(ctx, path) != PFACTOR_OK)
            fail_msg("%s", pfactor_error(ctx));
        assert_true(pfactor_steps(ctx) > 0);
        assert_string_equal(result_of(ctx, job, pfactor_resume(ctx)).text, expected.text);
    }
}

static pf_writer contents_of(const char *path)
{
    pf_env env = {.memory_limit = PF_DEFAULT_MEMORY_LIMIT};
    pf_writer file = {0};
    assert_int_equal(pfactor__read_file(&env, path, &file, NULL), PFACTOR_OK);
    return file;
}

static void assert_refused(pfactor_ctx *ctx, const void *bytes, size_t size, const char *cause)
{
    FILE *file = fopen(scratch_path("bad"), "wb");
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
    assert_int_equal(pfactor_load(ctx, scratch_path("bad")), PFACTOR_ERROR_FORMAT);
    assert_error_says(ctx, cause);
}

static void pause_and_save(pfactor_ctx *ctx, const char *path)
{
    pfactor_set_step_limit(ctx, 4);
    assert_int_equal(pfactor_rho(ctx, number("1359331"), PFACTOR_RHO_FLOYD, 5, number("1")),
                     PFACTOR_STEP_LIMIT);
    assert_int_equal(pfactor_save(ctx, path), PFACTOR_OK);
}

static void damaged_files_are_refused_and_the_job_stays(void **state)
{
    pfactor_ctx *ctx = *state;
    assert_int_equal(pfactor_save(ctx, scratch_path("good")), PFACTOR_ERROR_STATE);
    pause_and_save(ctx, scratch_path("good"));
    pf_writer file = contents_of(scratch_path("good"));
    for (size_t i = 0; i < file.size; i++) {
        assert_refused(ctx, file.data, i, i ? "truncated" : "empty");
        file.data[i] ^= 1 << i % 8;
        assert_refused(ctx, file.data, file.size,
                       i < 8    ? "not a pfactor"
                       : i < 12 ? "version"
                       : i < 20 ? "bytes"
                                : "checksum");
        file.data[i] ^= 1 << i % 8;
    }
    pfactor__put_bytes(&file, "\n", 1);
    assert_refused(ctx, file.data, file.size, "too long");
    assert_refused(ctx, "12: 2 2 3\n", 10, "not a pfactor checkpoint");
    assert_int_equal(pfactor_load(ctx, "/dev/zero"), PFACTOR_ERROR_FORMAT);
    assert_int_equal(pfactor_load(ctx, scratch_path("missing")), PFACTOR_ERROR_IO);
    assert_error_says(ctx, "missing");
    assert_int_equal(pfactor_load(ctx, scratch_path("")), PFACTOR_ERROR_IO);
    assert_int_equal(pfactor_load(ctx, NULL), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    assert_int_equal(pfactor_steps(ctx), 7);
    free(file.data);
}

/* Past the checksum, a changed byte is either refused or leads to nothing false. */
static void forged_contents_give_no_wrong_factor(void **state)
{
    enum { HEADER = 20, CHECKSUM = 4 };
    pfactor_ctx *ctx = *state;
    unsigned accepted = 0, refused = 0;
    for (const sample_job *job = sample_jobs; job < sample_jobs + sample_job_count; job++) {
        uint64_t steps;
        unbroken_result(job, &steps);
        pfactor_set_time_limit(ctx, 0);
        pfactor_set_step_limit(ctx, steps - steps / 8);
        job->start(ctx, job->variant);
        assert_int_equal(pfactor_save(ctx, scratch_path("forged")), PFACTOR_OK);
        pf_writer file = contents_of(scratch_path("forged"));
        pfactor_set_time_limit(ctx, 0.002);
        for (uint64_t trial = scaled(60, 4); trial > 0; trial--) {
            pf_reader contents = {file.data + HEADER, file.size - HEADER - CHECKSUM, false};
            uint8_t *byte = file.data + HEADER + pf_random(&seed) % contents.size, before = *byte;
            *byte ^= 1 << pf_random(&seed) % 8;
            bool loaded = pfactor__load_contents(ctx, &contents) == PFACTOR_OK;
            *byte = before;
            *(loaded ? &accepted : &refused) += 1;
            if (!loaded)
                continue;
            pfactor_status status = pfactor_resume(ctx);
            if (pfactor_divisor(ctx))
                assert_proper_divisor(ctx, pfactor_input(ctx));
            if (pfactor_factor_count(ctx) && pfactor_input(ctx))
                assert_true_factors(ctx, pfactor_input(ctx), status == PFACTOR_OK);
        }
        free(file.data);
    }
    assert_true(accepted > 0 && refused > 0);
}

static void a_failed_save_leaves_the_earlier_file(void **state)
{
    pfactor_ctx *ctx = *state;
    pause_and_save(ctx, scratch_path("kept"));
    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    struct rlimit before, tight;
    getrlimit(RLIMIT_FSIZE, &before);
    tight = (struct rlimit){10, before.rlim_max};
    setrlimit(RLIMIT_FSIZE, &tight);
    pfactor_status status = pfactor_save(ctx, scratch_path("kept"));
    setrlimit(RLIMIT_FSIZE, &before);
    assert_int_equal(status, PFACTOR_ERROR_IO);
    assert_int_equal(pfactor_save(ctx, scratch_path("no/such/folder")), PFACTOR_ERROR_IO);
    assert_int_equal(pfactor_load(ctx, scratch_path("kept")), PFACTOR_OK);
    assert_int_equal(pfactor_steps(ctx), 4);
}

static void a_save_keeps_links_and_permissions(void **state)
{
    pause_and_save(*state, scratch_path("target"));
    assert_int_equal(chmod(scratch_path("target"), 0600), 0);
    assert_int_equal(symlink("target", scratch_path("link")), 0);
    pause_and_save(*state, scratch_path("link"));
    struct stat link, target;
    assert_int_equal(lstat(scratch_path("link"), &link) | lstat(scratch_path("target"), &target),
                     0);
    assert_true(S_ISLNK(link.st_mode));
    assert_int_equal(target.st_mode & 0777, 0600);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_job_survives_any_number_of_contexts),
        CONTEXT_TEST(stored_files_still_open),
        CONTEXT_TEST(damaged_files_are_refused_and_the_job_stays),
        CONTEXT_TEST(forged_contents_give_no_wrong_factor),
        CONTEXT_TEST(a_failed_save_leaves_the_earlier_file),
        CONTEXT_TEST(a_save_keeps_links_and_permissions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
