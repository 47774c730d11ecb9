/* Runs the fuzz targets on their seeds, on damaged seeds, and on the inputs in kept/. */
#include "fuzz/seeds.h"
#include "fuzz/targets.h"
#include "io/file.h"
#include "support/support.h"

#include <glob.h>

static void run(const char *target, const uint8_t *data, size_t size)
{
    if (strstr(target, "numbers"))
        fuzz_numbers(data, size);
    else if (strstr(target, "tables"))
        fuzz_tables(data, size);
    else
        fuzz_checkpoints(data, size);
}

static void run_whole_and_damaged(const char *target, const uint8_t *data, size_t size)
{
    run(target, data, size);
    uint64_t seed = size;
    uint8_t *copy = malloc(size);
    assert_non_null(copy);
    for (uint64_t round = 0; round < scaled(8, 1); round++) {
        memcpy(copy, data, size);
        size_t place = (size_t)(pf_random(&seed) % size);
        copy[place] ^= 1 << pf_random(&seed) % 8;
        run(target, copy, size);
        run(target, data, place);
    }
    free(copy);
}

static void seeds_keep_the_promises(void **state)
{
    (void)state;
    each_seed(run_whole_and_damaged, scratch_path("seed"));
}

static void kept_inputs_keep_the_promises(void **state)
{
    (void)state;
    glob_t found;
    assert_int_equal(glob(TEST_DATA "/../fuzz/kept/*/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        pf_env env = {.memory_limit = FUZZ_MEMORY_LIMIT};
        pf_writer file = {0};
        char *path = found.gl_pathv[i];
        assert_int_equal(pfactor__read_file(&env, path, &file, NULL), PFACTOR_OK);
        *strrchr(path, '/') = '\0';
        run(strrchr(path, '/'), file.data, file.size);
        free(file.data);
    }
    globfree(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeds_keep_the_promises),
        cmocka_unit_test(kept_inputs_keep_the_promises),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
