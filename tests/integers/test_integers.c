/* The number parser, and integers to and from text and bytes. */
#include "base/env.h"
#include "support/support.h"

static void assert_reads(pfactor_ctx *ctx, const char *text, mpz_srcptr expected)
{
    mpz_ptr z = pfactor_int_new();
    if (pfactor_int_parse(ctx, z, text) != PFACTOR_OK)
        fail_msg("%.60s: %s", text, pfactor_error(ctx));
    assert_mpz_equal(z, expected);
    pfactor_int_free(z);
}

static void assert_refuses(pfactor_ctx *ctx, const char *text, pfactor_status status,
                           const char *words)
{
    mpz_t z;
    mpz_init_set_ui(z, 77);
    if (pfactor_int_parse(ctx, z, text) != status)
        fail_msg("%.60s does not give %s", text, pfactor_status_text(status));
    assert_error_says(ctx, words);
    assert_mpz_equal(z, number("77"));
    mpz_clear(z);
}

static void reads_what_people_paste(void **state)
{
    static const char *const cases[][2] = {
        {"0", "0"},
        {"-0", "0"},
        {"010", "10"},
        {"+7", "7"},
        {u8"\u221212", "-12"},
        {"0x1e5", "485"},
        {"-0XdEad_beef", "-3735928559"},
        {"0x00", "0"},
        {" \t12\r\n", "12"},
        {u8"\ufeff12;", "12"},
        {"12 ; ", "12"},
        {"1,234", "1234"},
        {"1 234 567", "1234567"},
        {"12_345", "12345"},
        {"1'000'003", "1000003"},
        {u8"1\u2019000", "1000"},
        {u8"1\u00a0234\u2009567\u202f890", "1234567890"},
        {"1\\,234\\, 567", "1234567"},
        {"1{,}234", "1234"},
        {"12\\\n34\\\r\n   5", "12345"},
        {"0xf\\\nf", "255"},
        {"1 234 \\\n567", "1234567"},
        {"1,234\\\n567,890", "1234567890"},
        {"1,2\\\n34", "1234"},
        {"1,234\\\n,567", "1234567"},
        {"2 *\\\n 3", "6"},
        {"-2^2", "-4"},
        {"(-2)^2", "4"},
        {"2^3^2", "512"},
        {"2**3**2", "512"},
        {"2^3!", "64"},
        {"3!^2", "36"},
        {"-3!", "-6"},
        {"(3!)!", "720"},
        {"0!", "1"},
        {"1+2*3", "7"},
        {"10-3-2", "5"},
        {"100/10/5", "2"},
        {"2*-3", "-6"},
        {"2--3", "5"},
        {"-12/4", "-3"},
        {"2^{64}+1", "18446744073709551617"},
        {"[1+2]*(3+4)", "21"},
        {u8"6 \u00d7 7", "42"},
        {"0^0", "1"},
        {"0^(9^99)", "0"},
        {"1^(9^99)", "1"},
        {"(-1)^(9^99)", "-1"},
        {"(-1)^-2", "1"},
        {"1,000 * 1 000", "1000000"},
        {"(10^19-1)/9", "1111111111111111111"},
    };
    for (size_t i = 0; i < PF_COUNT(cases); i++)
        assert_reads(*state, cases[i][0], number(cases[i][1]));
}

static void names_the_cause_and_position(void **state)
{
    static const char *const cases[][2] = {
        {"", "position 1: the text is empty"},
        {"12 15", "position 4: a second number"},
        {"1234 567", "position 6: a second number"},
        {"1  234", "position 4: a second number"},
        {"1\t234", "position 3: a second number"},
        {"123\n456", "line 2, position 1: a second number"},
        {"0x12 345", "position 6: a second number"},
        {"1,23", "position 2: the digits are not in groups of three"},
        {"0,125", "position 2: the digits are not in groups"},
        {"1,2345", "position 2: the digits are not in groups"},
        {"12,34,567", "position 3: the digits are not in groups"},
        {"1_0", "position 2: the digits are not in groups"},
        {"1 234,567", "position 6: the groups of digits have two kinds"},
        {"1, 234", "position 2: expected an operator"},
        {"1.5", "position 2: a decimal point"},
        {"1.234", "position 2: a decimal point"},
        {"1,234.00", "position 6: a decimal point"},
        {"1e5", "position 2: scientific notation"},
        {"1.23457E+18", "position 2: scientific notation may have been rounded"},
        {"1,23457E+18", "position 2: scientific notation"},
        {"7/2", "position 2: the division is not exact"},
        {"7/0", "position 2: division by zero"},
        {"2^-1", "position 2: a negative exponent"},
        {"0^-1", "position 2: a negative exponent"},
        {"(-1)!", "position 5: a negative number"},
        {"3!!", "position 2: n!! has two meanings"},
        {"--5", "position 2: expected a number"},
        {"2+", "position 3: expected a number, but found the end"},
        {"2(3)", "position 2: expected an operator"},
        {"1+(2", "position 3: this bracket is never closed"},
        {"(2]", "position 3: expected an operator or the matching bracket"},
        {"0x", "position 3: expected a hexadecimal digit"},
        {"1;2", "position 3: expected nothing after"},
        {u8"\u22122\u00b2",
         "position 3: expected an operator or the end, but found the character U+00B2"},
        {"1\xa0", "0xA0, which is not UTF-8"},
        {"\xff\xfe\x31", "UTF-16"},
    };
    for (size_t i = 0; i < PF_COUNT(cases); i++)
        assert_refuses(*state, cases[i][0], PFACTOR_ERROR_FORMAT, cases[i][1]);
}

/* `count` copies of `before`, then `middle`, then as many of `after`. */
static char *repeated(const char *before, const char *middle, const char *after, size_t count)
{
    char *text = malloc(count * (strlen(before) + strlen(after)) + strlen(middle) + 1), *end = text;
    assert_non_null(text);
    for (size_t i = 0; i <= 2 * count; i++)
        end = stpcpy(end, i < count ? before : i == count ? middle : after);
    return text;
}

static void reaches_the_size_limit(void **state)
{
    mpz_t z;
    mpz_init(z);
    mpz_setbit(z, PF_MAX_BITS);
    char *text = mpz_get_str(NULL, 10, z);
    assert_refuses(*state, text, PFACTOR_ERROR_LIMIT, "2^20 bits");
    text[strlen(text) - 1]--;
    mpz_sub_ui(z, z, 1);
    assert_reads(*state, text, z);
    assert_reads(*state, "2^1048576-1", z);
    free(text);
    mpz_clear(z);

    const char *large[] = {"2^1048576", "9^9^9",       "10^400000",          "99999999!",
                           "(9^99)!",   "2^2^2^2^2^2", "2^2000000*2^2000000"};
    for (size_t i = 0; i < PF_COUNT(large); i++)
        assert_refuses(*state, large[i], PFACTOR_ERROR_LIMIT, "too large");
}

static void bounds_depth_length_and_work(void **state)
{
    static const struct {
        const char *before, *middle, *after;
        size_t count;
        const char *refusal; /* NULL: the value is 1 */
    } cases[] = {
        {"(", "1", ")", 100, NULL},
        {"1^(", "1", ")", 100, NULL},
        {"0", "1", "", 400000, NULL},
        {"1*", "1", "", 20000, NULL},
        {"(", "1", ")", 101, "position 101: brackets are nested"},
        {"1^", "1", "", 100000, "powers are nested"},
        {"9", "", "", 400000, "400000 digits"},
        {"", "2^1000000", "-2^999999+2^999999", 100000, "too many operations"},
    };
    for (size_t i = 0; i < PF_COUNT(cases) - scaled(0, 1); i++) {
        char *text = repeated(cases[i].before, cases[i].middle, cases[i].after, cases[i].count);
        if (cases[i].refusal)
            assert_refuses(*state, text, PFACTOR_ERROR_LIMIT, cases[i].refusal);
        else
            assert_reads(*state, text, number("1"));
        free(text);
    }
}

static void round_trips_text_and_bytes(void **state)
{
    uint64_t seed = 1;
    mpz_t z, back;
    mpz_inits(z, back, NULL);
    for (size_t bits = 1; bits < 600; bits++) {
        draw_integer(z, &seed, bits);
        if (bits % 2)
            mpz_neg(z, z);
        char text[200], cut[200], expected[200];
        size_t length = pfactor_int_format(text, sizeof text, z);
        assert_int_equal(length, strlen(text));
        assert_int_equal(pfactor_int_format(NULL, 0, z), length);
        assert_reads(*state, text, z);
        for (size_t size = length; size <= length + 1; size++) {
            assert_int_equal(pfactor_int_format(cut, size, z),
                             snprintf(expected, size, "%s", text));
            assert_string_equal(cut, expected);
        }

        uint8_t bytes[80] = {0};
        size_t size = (bits + 7) / 8;
        assert_int_equal(pfactor_int_to_bytes(bytes + 1, size - 1, z), size);
        assert_int_equal(bytes[1], 0);
        assert_int_equal(pfactor_int_to_bytes(bytes + 1, size, z), size);
        assert_int_equal(bytes[size], mpz_get_ui(z) & 0xff);
        assert_int_equal(pfactor_int_from_bytes(*state, back, bytes, size + 1, bits % 2),
                         PFACTOR_OK);
        assert_mpz_equal(back, z);
        assert_int_equal(pfactor_int_sign(back), bits % 2 ? -1 : 1);
    }
    mpz_clears(z, back, NULL);
}

static void checks_arguments(void **state)
{
    static uint8_t bytes[PF_MAX_BITS / 8 + 1] = {0, 255};
    mpz_ptr z = pfactor_int_new();
    assert_int_equal(pfactor_int_parse(NULL, z, "1"), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_int_parse(*state, NULL, "1"), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_int_parse(*state, z, NULL), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_int_from_bytes(*state, z, NULL, 1, 0), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_int_from_bytes(*state, z, bytes, sizeof bytes, 0), PFACTOR_OK);
    bytes[0] = 1;
    assert_int_equal(pfactor_int_from_bytes(*state, z, bytes, sizeof bytes, 0),
                     PFACTOR_ERROR_LIMIT);
    assert_int_equal(pf_bits(z), PF_MAX_BITS);
    assert_int_equal(pfactor_int_from_bytes(*state, z, NULL, 0, 1), PFACTOR_OK);
    assert_int_equal(pfactor_int_to_bytes(NULL, 0, z), 0);
    assert_int_equal(pfactor_int_format(NULL, 0, NULL), 0);
    pfactor_int_free(z);
    pfactor_int_free(NULL);
    assert_int_equal(pfactor_int_sign(NULL), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CONTEXT_TEST(reads_what_people_paste),    CONTEXT_TEST(names_the_cause_and_position),
        CONTEXT_TEST(reaches_the_size_limit),     CONTEXT_TEST(bounds_depth_length_and_work),
        CONTEXT_TEST(round_trips_text_and_bytes), CONTEXT_TEST(checks_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
