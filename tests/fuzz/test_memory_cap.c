/* With 1 GB of address space, what is oversized is refused, and nothing aborts. */
#include "base/env.h"
#include "support/support.h"

#include <sys/resource.h>
#include <unistd.h>

static void assert_refused(const pfactor_ctx *ctx, pfactor_status status)
{
    assert_true(status == PFACTOR_ERROR_LIMIT || status == PFACTOR_ERROR_MEMORY);
    assert_true(*pfactor_error(ctx));
}

static void numbers(void **state)
{
    mpz_t n;
    mpz_init(n);
    static const char *const texts[] = {"9^9^9", "2^(2^33)", "999999999!", "(2^1000000)^1000000"};
    for (size_t i = 0; i < PF_COUNT(texts); i++)
        assert_refused(*state, pfactor_int_parse(*state, n, texts[i]));
    mpz_setbit(n, PF_MAX_BITS);
    assert_refused(*state, pfactor_factor(*state, n));
    assert_refused(*state, pfactor_trial(*state, n, 10));
    mpz_set_ui(n, 0);
    mpz_setbit(n, 1277);
    mpz_sub_ui(n, n, 1);
    assert_refused(*state, pfactor_siqs(*state, n));
    mpz_clear(n);
}

static void bounds(void **state)
{
    mpz_srcptr n = number("1359331");
    assert_refused(*state, pfactor_trial(*state, n, UINT64_MAX));
    assert_refused(*state, pfactor_pm1(*state, n, UINT64_MAX, NULL, 0, NULL));
    assert_refused(*state, pfactor_pp1(*state, n, 100, NULL, UINT64_MAX, NULL));
    assert_refused(*state, pfactor_ecm(*state, n, UINT64_MAX, 0, 1));
    assert_refused(*state, pfactor_ecm(*state, n, 100, UINT64_MAX, 1));
    assert_refused(*state, pfactor_smooth_prime(*state, UINT32_MAX, 20));

    /* The first is within the default memory limit, and then there is none. */
    static const uint64_t table_bounds[] = {2700000000, UINT64_C(1) << 40, UINT64_MAX};
    for (size_t i = 0; i < PF_COUNT(table_bounds); i++) {
        pfactor_primes *primes;
        assert_refused(*state, pfactor_primes_make(*state, &primes, table_bounds[i]));
        pfactor_set_memory_limit(*state, 0);
    }
}

/* A file of 2 GB, most of it a hole. */
static const char *huge_file(const void *start, size_t size)
{
    const char *path = scratch_path("huge");
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(start, 1, size, file), size);
    fclose(file);
    assert_int_equal(truncate(path, 2000000000), 0);
    return path;
}

static void files(void **state)
{
    pfactor_primes *primes;
    pfactor_products *products;
    static const char table[] = "# pfactor products version 1 primes 999999999999 t 1\n";
    const char *path = huge_file(table, sizeof table);
    assert_refused(*state, pfactor_primes_load(*state, &primes, path));
    assert_refused(*state, pfactor_products_load(*state, &products, path));
    assert_int_equal(pfactor_load(*state, path), PFACTOR_ERROR_FORMAT);
    static const char checkpoint[] = "\x89PFCK\r\n\x1a\x01";
    assert_refused(*state, pfactor_load(*state, huge_file(checkpoint, sizeof checkpoint)));
    assert_int_equal(pfactor_primes_load(*state, &primes, "/dev/zero"), PFACTOR_ERROR_FORMAT);
    assert_int_equal(pfactor_load(*state, "/dev/zero"), PFACTOR_ERROR_FORMAT);
}

int main(void)
{
    /* Sanitizers need more address space than this, and an emulator ignores the cap. */
    enum { CAP = 1000000000, SKIPPED = 77 };
#ifdef PF_SANITIZED
    return SKIPPED;
#endif
    setrlimit(RLIMIT_AS, &(struct rlimit){CAP, CAP});
    void *volatile over_the_cap = malloc(CAP);
    if (over_the_cap) {
        free(over_the_cap);
        return SKIPPED;
    }
    const struct CMUnitTest tests[] = {CONTEXT_TEST(numbers), CONTEXT_TEST(bounds),
                                       CONTEXT_TEST(files)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
