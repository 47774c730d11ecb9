#include "primes/power.h"

#include "base/integer.h"
#include "primes/sieve.h"

static uint64_t power_mod(uint64_t base, uint64_t exponent, uint32_t modulus)
{
    uint64_t result = 1;
    for (; exponent; exponent >>= 1, base = base * base % modulus)
        if (exponent & 1)
            result = result * base % modulus;
    return result;
}

/* Modulo a prime q = kp + 1, only one unit in p is a p-th power. That is cheaper than a root. */
static bool may_be_power(mpz_srcptr n, uint64_t p)
{
    unsigned tests_left = p < 32 ? 6 : 2;
    for (uint64_t q = 2 * p + 1; tests_left && q <= UINT32_MAX; q += 2 * p) {
        if (!pfactor_is_prime_u64(q))
            continue;
        if (power_mod(mpz_fdiv_ui(n, (uint32_t)q), (q - 1) / p, (uint32_t)q) > 1)
            return false;
        tests_left--;
    }
    return true;
}

/* What the exponent must divide, judging by the first small prime factor; 0 if there is none. */
static uint64_t exponent_multiple(mpz_ptr scratch, mpz_srcptr n, size_t prime_count)
{
    const uint16_t *primes = pfactor__small_primes();
    for (size_t i = 0; i < prime_count; i++) {
        if (mpz_divisible_ui_p(n, primes[i])) {
            mpz_set_ui(scratch, primes[i]);
            return mpz_remove(scratch, n, scratch);
        }
    }
    return 0;
}

uint64_t pfactor__perfect_power(mpz_ptr root, mpz_srcptr n)
{
    mpz_set(root, n);
    if (!mpz_perfect_power_p(root))
        return 1;
    mpz_t candidate;
    mpz_init(candidate);
    const size_t primes_below_1024 = 172;
    uint64_t multiple = exponent_multiple(candidate, root, primes_below_1024), exponent = 1;
    pf_sieve sieve;
    pfactor__sieve_start(&sieve, 2, multiple ? multiple + 1 : pf_bits(root) / 10 + 1);
    for (uint64_t p; (p = pfactor__sieve_next(&sieve)) && p < pf_bits(root);) {
        while (multiple % p == 0 && may_be_power(root, p) &&
               mpz_root(candidate, root, (uint32_t)p)) {
            mpz_swap(root, candidate);
            exponent *= p;
        }
    }
    mpz_clear(candidate);
    return exponent;
}
