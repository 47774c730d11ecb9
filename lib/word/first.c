/* A plain first version of the word-size functions: strong tests, then Floyd's rho. */
#include "arith/mont64.h"

#include <pfactor.h>
#include <stdbool.h>

static bool strong(pf_mont64 m, uint64_t base)
{
    uint64_t one = pf_mont64_one(m), b = 0, x = one;
    while (base--)
        b = pf_mont64_add(m, b, one);
    int twos = __builtin_ctzll(m.n - 1);
    for (uint64_t e = (m.n - 1) >> twos; e; e >>= 1, b = pf_mont64_mul(m, b, b))
        if (e & 1)
            x = pf_mont64_mul(m, x, b);
    if (x == one)
        return true;
    for (; twos--; x = pf_mont64_mul(m, x, x))
        if (x == m.n - one)
            return true;
    return false;
}

int pfactor_is_prime_u64(uint64_t n)
{
    static const uint8_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    for (size_t i = 0; i < sizeof bases; i++)
        if (n < 2 || n % bases[i] == 0)
            return n == bases[i];
    for (size_t i = 0; i < sizeof bases; i++)
        if (!strong(pf_mont64_of(n), bases[i]))
            return 0;
    return 1;
}

static uint64_t divisor_of(uint64_t n)
{
    for (uint64_t p = 2; p < 100; p++)
        if (n % p == 0)
            return p;
    pf_mont64 m = pf_mont64_of(n);
    for (uint64_t c = 1;; c++) {
        mp_limb_t d = 1;
        for (uint64_t x = 2, y = 2; d == 1;) {
            x = pf_mont64_add(m, pf_mont64_mul(m, x, x), c);
            for (int i = 0; i < 2; i++)
                y = pf_mont64_add(m, pf_mont64_mul(m, y, y), c);
            mp_limb_t difference = pf_mont64_sub(m, x, y);
            d = difference ? mpn_gcd_1(&difference, 1, n) : n;
        }
        if (d != n)
            return d;
    }
}

void pfactor_factor_u64(pfactor_u64_factors *out, uint64_t n)
{
    for (out->count = 0; n > 1;) {
        uint64_t p = n;
        uint8_t exponent = 0, i = out->count++;
        while (!pfactor_is_prime_u64(p))
            p = divisor_of(p);
        for (; n % p == 0; n /= p)
            exponent++;
        for (; i > 0 && out->prime[i - 1] > p; i--) {
            out->prime[i] = out->prime[i - 1];
            out->exponent[i] = out->exponent[i - 1];
        }
        out->prime[i] = p;
        out->exponent[i] = exponent;
    }
}

void pfactor_factor_u64_batch(pfactor_u64_factors *out, const uint64_t *n, size_t count)
{
    for (size_t i = 0; i < count; i++)
        pfactor_factor_u64(&out[i], n[i]);
}
