/* Tables, their files, and users' own lists of primes. */
#include "io/file.h"
#include "support/support.h"

#define PRIMES_V1 TEST_DATA "/primes-v1.txt"
#define PRODUCTS_V1 TEST_DATA "/products-v1.txt"

static const char *file_of(const void *bytes, size_t size)
{
    const char *path = scratch_path("table");
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
    return path;
}

static char *text_of(const char *path)
{
    pf_env env = {.memory_limit = UINT64_MAX};
    pf_writer file = {0};
    assert_int_equal(pfactor__read_file(&env, path, &file, NULL), PFACTOR_OK);
    pfactor__put_bytes(&file, "", 1);
    return (char *)file.data;
}

static void assert_same_text(const char *path, const char *expected_path)
{
    char *text = text_of(path), *expected = text_of(expected_path);
    assert_string_equal(text, expected);
    free(text);
    free(expected);
}

static void version_one_is_read_and_written(void **state)
{
    pfactor_primes *primes;
    pfactor_products *products;
    const char *path = scratch_path("saved");
    assert_int_equal(pfactor_primes_load(*state, &primes, PRIMES_V1), PFACTOR_OK);
    assert_int_equal(pfactor_primes_save(*state, primes, path), PFACTOR_OK);
    assert_same_text(path, PRIMES_V1);
    assert_int_equal(pfactor_products_load(*state, &products, PRODUCTS_V1), PFACTOR_OK);
    assert_int_equal(pfactor_products_save(*state, products, path), PFACTOR_OK);
    assert_same_text(path, PRODUCTS_V1);

    assert_int_equal(pfactor_factors_save(*state, path), PFACTOR_ERROR_STATE);
    assert_int_equal(pfactor_trial_table(*state, number("-13764"), products), PFACTOR_NOT_FOUND);
    assert_int_equal(pfactor_factors_save(*state, path), PFACTOR_OK);
    assert_same_text(path, TEST_DATA "/factors-v1.txt");
    pfactor_primes_free(primes);
    pfactor_products_free(products);
}

static void check_products(pfactor_ctx *ctx, const pfactor_primes *primes, uint64_t t)
{
    pfactor_products *made, *products;
    const char *path = scratch_path("products");
    assert_int_equal(pfactor_products_make(ctx, &made, primes, t), PFACTOR_OK);
    assert_int_equal(pfactor_products_save(ctx, made, path), PFACTOR_OK);
    assert_int_equal(pfactor_products_load(ctx, &products, path), PFACTOR_OK);
    mpz_t product;
    mpz_init_set_ui(product, 1);
    size_t count = 0;
    for (size_t i = 1; i <= pfactor_primes_count(primes); i++) {
        mpz_mul_ui(product, product, (uint32_t)pfactor_primes_get(primes, i - 1));
        if (i % t == 0 || i == pfactor_primes_count(primes)) {
            assert_mpz_equal(pfactor_products_get(products, count++), product);
            mpz_set_ui(product, 1);
        }
    }
    assert_int_equal(pfactor_products_count(products), count);
    assert_null(pfactor_products_get(products, count));
    mpz_clear(product);
    pfactor_products_free(made);
    pfactor_products_free(products);
}

static void tables_survive_their_files(void **state)
{
    static const uint64_t cases[][3] = {/* bound, primes below it, t */
                                        {0, 0, 1},   {3, 1, 5},        {97, 24, 1},
                                        {98, 25, 5}, {10000, 1229, 7}, {100000, 9592, UINT64_MAX}};
    for (size_t i = 0; i < PF_COUNT(cases); i++) {
        pfactor_primes *made, *primes;
        const char *path = scratch_path("primes");
        assert_int_equal(pfactor_primes_make(*state, &made, cases[i][0]), PFACTOR_OK);
        assert_int_equal(pfactor_primes_save(*state, made, path), PFACTOR_OK);
        assert_int_equal(pfactor_primes_load(*state, &primes, path), PFACTOR_OK);
        assert_int_equal(pfactor_primes_count(primes), cases[i][1]);
        for (size_t j = 0; j <= cases[i][1]; j++)
            assert_int_equal(pfactor_primes_get(primes, j), pfactor_primes_get(made, j));
        check_products(*state, primes, cases[i][2]);
        pfactor_primes_free(made);
        pfactor_primes_free(primes);
    }
}

static void assert_list(pfactor_ctx *ctx, const void *bytes, size_t size)
{
    static const uint64_t expected[] = {2, 3, 101, 1009, UINT64_C(18446744073709551557), 0};
    pfactor_primes *primes;
    if (pfactor_primes_load(ctx, &primes, file_of(bytes, size)) != PFACTOR_OK)
        fail_msg("%.*s: %s", (int)size, (const char *)bytes, pfactor_error(ctx));
    for (size_t i = 0; i < PF_COUNT(expected); i++)
        assert_int_equal(pfactor_primes_get(primes, i), expected[i]);
    pfactor_primes_free(primes);
}

#define BIG "18446744073709551557"

static void users_lists_read_the_same(void **state)
{
    static const char *const lists[] = {
        "2\n3\n101\n1009\n" BIG "\n",
        "2,3,101,1009," BIG,
        "2; 3;;101\t1009 \r\n\r\n" BIG ";\r\n\x1a",
        "2\r3\r101\r1009\r" BIG ".",
        u8"\ufeff2\u00a03\n\ufeff101 1009 " BIG,
        "\nThe first 1,000 primes (from 2 to 7919)\n-----\n\n  2  3  101\n 1009 " BIG "\nend.\n",
        "100 primes\n2 3 101 1009 " BIG,
        "sep=;\n\"p1\";\"p2\"\n\"2\";\" 3 \"\n\"\";'101'\n\"1,009\";" BIG,
        "Primzahlen f\xfcr 2024\n2 3 # small\n101 1_009 " BIG,
        u8"\u041f\u0440\u043e\u0441\u0442\u044b\u0435 100\n2.0 +3 0x65 01009 " BIG,
        "Exercise 3\n2.000000000000000000e+00 3E+00 1.01E+02 1.009e3 " BIG,
        "[" BIG ", 1009, 3, 101, 2, 3]",
        "Primes: 2\n3\n101\n1009\n" BIG,
        "Count: 5\nprimes = [3, 2, 101, 1009, " BIG "]",
    };
    for (size_t i = 0; i < PF_COUNT(lists); i++)
        assert_list(*state, lists[i], strlen(lists[i]));

    const char *text = "Primes \xe9\r\n2,3\xa0"
                       "101\r\n1009\t" BIG;
    for (unsigned form = 0; form < 4; form++) {
        uint8_t bytes[128] = {0};
        size_t low = form & 1, size = form & 2;
        bytes[low] = size ? 0xff : 0;
        bytes[!low] = size ? 0xfe : 0;
        for (const char *c = text; *c; c++, size += 2)
            bytes[size + low] = (uint8_t)*c;
        assert_list(*state, bytes, size);
    }
}

static void assert_bad_primes(pfactor_ctx *ctx, const char *text, size_t size, const char *words)
{
    pfactor_primes *primes;
    assert_int_equal(pfactor_primes_load(ctx, &primes, file_of(text, size)), PFACTOR_ERROR_FORMAT);
    assert_null(primes);
    assert_error_says(ctx, words);
}

static void bad_lists_name_their_line(void **state)
{
    static const char *const cases[][2] = {
        {"", "without a prime"},
        {"Primes\r\n\r\n2, 3\r\n91\r\n", "line 4: 91 is not prime"},
        {"1 2 3", "line 1: 1 is not prime"},
        {"9\n2", "line 1: 9 is not prime"},
        {"2\n-3", "line 2: '-3' is not"},
        {"2\nthree", "line 2: 'three' is not"},
        {"2, 3, x5\n7", "line 1: 'x5' is not"},
        {"Primes 2, 3, 5\n7", "line 1: 'Primes' is not"},
        {"1O1\n7", "line 1: '1O1' is not"},
        {"prime\nNaN\n3", "line 2: 'NaN' is not"},
        {"2\n#DIV/0!,5\n7", "line 2: '#DIV/0!' is not"},
        {"prime\nabout 2\n3", "line 2: 'about' is not"},
        {u8"\uff12\n3", "line 1: '"},
        {"2\n2.003", "line 2: '2.003' is not"},
        {"2\n10-3", "line 2: '10-3' is not"},
        {"2\n1.00000E+15", "line 2: '1.00000E+15' is not"},
        {"2\n18446744073709551629", "line 2: '18446744073709551629' is too large"},
        {"997\n2,113\n", "line 2: '2,113' may be the prime 2113"},
        {"997;2 003", "line 1: '2 003' may be the prime 2003"},
        {"# pfactor primes version 2 count 0\n# end", "line 1: the table has format version 2"},
        {"# pfactor primes version 1 count 2\n2\n# end", "line 3: the table has 1 primes"},
        {"# pfactor primes version 1 count 1\n2\n3\n# end", "line 3: there are more primes"},
        {"# pfactor primes version 1 count 2\n3\n2\n# end", "line 3: 2 is out of order"},
        {"# pfactor products version 1 primes 0 t 1\n# end", "a table of products"},
    };
    for (size_t i = 0; i < PF_COUNT(cases); i++)
        assert_bad_primes(*state, cases[i][0], strlen(cases[i][0]), cases[i][1]);
    assert_bad_primes(*state, "2\n3\n5\n7\n11\n13\n17\n\0", 18, "line 8: a NUL byte");
    assert_bad_primes(*state, "\xff\xfe\0\0\x32\0\0\0", 8, "UTF-32");

    char *saved = text_of(PRIMES_V1);
    for (size_t size = 0; size + 1 < strlen(saved); size++)
        assert_bad_primes(*state, saved, size, "line ");
    free(saved);
}

/* `line` is 0 where any line will do. */
static void assert_bad_products(pfactor_ctx *ctx, const char *text, size_t size, size_t line)
{
    char words[32] = "line ";
    if (line)
        snprintf(words, sizeof words, "line %zu:", line);
    pfactor_products *products;
    assert_int_equal(pfactor_products_load(ctx, &products, file_of(text, size)),
                     PFACTOR_ERROR_FORMAT);
    assert_null(products);
    assert_error_says(ctx, words);
}

static void any_damage_to_products_is_noticed(void **state)
{
    char *text = text_of(PRODUCTS_V1), copy[256];
    size_t size = strlen(text), line = 1, line_start = 0;
    for (size_t i = 0; i < size; i++) {
        if (i + 1 < size)
            assert_bad_products(*state, text, i, 0);
        memcpy(copy, text, size + 1);
        for (int step = 1; step < 10 && text[i] >= '0' && text[i] <= '9'; step++) {
            copy[i] = (char)('0' + (text[i] - '0' + step) % 10);
            assert_bad_products(*state, copy, size, 0);
        }
        if (text[i] != '\n')
            continue;
        memcpy(copy + line_start, text + i + 1, size - i - 1);
        assert_bad_products(*state, copy, size - (i + 1 - line_start), i + 1 < size ? line : 0);
        line_start = i + 1;
        line++;
    }
    strstr(text, "7429")[1] = '5';
    assert_bad_products(*state, text, size, 4);
    free(text);
}

static void arguments_and_limits_are_checked(void **state)
{
    pfactor_primes *primes, *other;
    pfactor_products *products;
    assert_int_equal(pfactor_primes_make(NULL, &primes, 10), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_primes_make(*state, NULL, 10), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_primes_make(*state, &primes, UINT64_MAX), PFACTOR_ERROR_LIMIT);
    assert_int_equal(pfactor_primes_load(*state, &primes, scratch_path("none")), PFACTOR_ERROR_IO);
    assert_int_equal(pfactor_primes_load(*state, &primes, NULL), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_products_make(*state, &products, NULL, 1), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_primes_make(*state, &primes, 10000), PFACTOR_OK);
    assert_int_equal(pfactor_products_make(*state, &products, primes, 0), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_primes_save(*state, primes, scratch_path("a/b")), PFACTOR_ERROR_IO);

    const char *path = scratch_path("primes");
    assert_int_equal(pfactor_primes_save(*state, primes, path), PFACTOR_OK);
    pfactor_set_memory_limit(*state, 9000);
    assert_int_equal(pfactor_primes_make(*state, &other, 10000), PFACTOR_ERROR_LIMIT);
    assert_int_equal(pfactor_primes_load(*state, &other, path), PFACTOR_ERROR_LIMIT);
    assert_int_equal(pfactor_products_make(*state, &products, primes, 4), PFACTOR_ERROR_LIMIT);
    assert_true(!other && !products);
    pfactor_primes_free(primes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(version_one_is_read_and_written),
        CONTEXT_TEST(tables_survive_their_files),
        CONTEXT_TEST(users_lists_read_the_same),
        CONTEXT_TEST(bad_lists_name_their_line),
        CONTEXT_TEST(any_damage_to_products_is_noticed),
        CONTEXT_TEST(arguments_and_limits_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
