/* The word-size primality test, against GMP's. */
#include "word/words.h"

static void check(uint64_t n)
{
    if (pfactor_is_prime_u64(n) != gmp_says_prime(n))
        fail_msg("wrong verdict on %llu", (unsigned long long)n);
}

static void small_numbers(void **state)
{
    (void)state;
    for (uint64_t n = 0, end = scaled(500000, 80000); n < end; n++)
        check(n);
}

/* Here n - 1 or n + 1 has many factors of 2, and sums overflow. */
static void around_powers_of_two(void **state)
{
    (void)state;
    for (unsigned bits = 16; bits < 64; bits++)
        for (uint64_t k = 1, end = scaled(200, 20); k < end; k++) {
            check((k << bits) - 1);
            check((k << bits) + 1);
            check(((uint64_t)1 << bits) + k);
            check(((uint64_t)2 << bits) - k);
        }
}

static void random_numbers_and_squares(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (uint64_t i = 0, end = scaled(100000, 5000); i < end; i++)
        check(pf_random(&seed) >> (i % 48) | 1);
    for (unsigned i = 0; i < 620; i++) {
        uint64_t p = random_prime(&seed, 2 + i % 31);
        check(p * p);
    }
}

static void pseudoprimes(void **state)
{
    (void)state;
    each_pseudoprime(check);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_numbers),
        cmocka_unit_test(around_powers_of_two),
        cmocka_unit_test(random_numbers_and_squares),
        cmocka_unit_test(pseudoprimes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
