/* Primality at any size: exact below 2^64, and Baillie-PSW above. Nothing here can fail. */
#ifndef PF_PRIMES_PRIMALITY_H
#define PF_PRIMES_PRIMALITY_H

#include "base/env.h"

/* Up to here a whole test takes about ten milliseconds at most. */
enum { PF_QUICK_TEST_BITS = 2048 };

/* A test that can pause. */
typedef struct {
    int phase;
    pfactor_kind verdict;
    mpz_t n, exponent; /* n - 1 for the test to base 2, then n + 1 for the Lucas test */
    size_t bit, twos;  /* bits of the exponent still to do, and its trailing zeros */
    int32_t q;
    mpz_t v, v_next, q_power, temp;
} pf_prime_test;

void pfactor__prime_test_init(pf_prime_test *test);
void pfactor__prime_test_clear(pf_prime_test *test);

/* Begins anew on n >= 2. */
void pfactor__prime_test_start(pf_prime_test *test, mpz_srcptr n);

/* The verdict, or PFACTOR_KIND_UNTESTED if `env` (which may be NULL) asked for a pause. */
pfactor_kind pfactor__prime_test_run(pf_prime_test *test, const pf_env *env);

/* The fraction done of the test of a prime; a composite ends at about a quarter. */
double pfactor__prime_test_fraction(const pf_prime_test *test);

/* The whole test of n >= 2 in one call. */
pfactor_kind pfactor__classify(mpz_srcptr n);

#endif
