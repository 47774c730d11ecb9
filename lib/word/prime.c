/*
 * Baillie-PSW on a word: the strong test to base 2, and the extra strong Lucas test with Q = 1 and
 * the least P >= 3. Feitsma's list of the base-2 pseudoprimes shows that no composite below 2^64
 * passes both.
 */
#include "arith/mont64.h"
#include "word/word.h"

/* The Jacobi symbol (a / n), for odd n. */
static int jacobi(uint32_t a, uint64_t n)
{
    unsigned flips = 0; /* counted in bit 1 */
    do {
        int twos = __builtin_ctz(a);
        a >>= twos;
        flips ^= (((unsigned)twos << 1) & (n ^ (n >> 1))) ^ (a & n);
        if (a == 1)
            return flips & 2 ? -1 : 1;
        uint32_t rest = (uint32_t)(n % a);
        n = a;
        a = rest;
    } while (a != 0);
    return 0;
}

/* The least P >= 3 with ((P^2 - 4) / n) = -1, or 0 if the search shows that n is composite. */
static uint32_t lucas_parameter(uint64_t n)
{
    if (n % 5 == 2 || n % 5 == 3)
        return 3;
    for (uint32_t p = 4;; p++) {
        int symbol = jacobi(p * p - 4, n);
        if (symbol < 0)
            return p;
        /* Only for a square is the symbol never -1. */
        if (symbol == 0 || (p == 11 && pf_exact_root(n)))
            return 0;
    }
}

static uint64_t times_small(pf_mont64 m, uint64_t a, uint32_t k)
{
    uint64_t product = 0;
    for (; k; k >>= 1, a = pf_mont64_add(m, a, a))
        product = pf_mont64_add(m, product, k & 1 ? a : 0);
    return product;
}

/* The end of the strong test, where n - 1 = d 2^twos and x = 2^d. */
static bool ends_strong(pf_mont64 m, uint64_t one, uint64_t x, int twos)
{
    bool passed = (x == one) | (x == m.n - one);
    while (--twos > 0) {
        x = pf_mont64_mul(m, x, x);
        passed |= x == m.n - one;
    }
    return passed;
}

/* The end of the Lucas test, where n + 1 = d 2^twos, v = V(d) and next = V(d + 1). */
static bool ends_lucas(pf_mont64 m, uint64_t two, uint64_t p, uint64_t v, uint64_t next, int twos)
{
    /* With V(d) = +-2, U(d) is 0 just when V(d + 1) = +-P. */
    bool passed = ((v == two) & (next == p)) | ((v == m.n - two) & (next == m.n - p));
    for (; twos > 1; twos--, v = pf_mont64_mul_sub(m, v, v, two))
        passed |= v == 0;
    return passed;
}

/* Each test alone would wait on its products, so the two share one loop. */
bool pfactor__word_is_prime(uint64_t n)
{
    uint32_t parameter = lucas_parameter(n);
    if (parameter == 0)
        return false;
    pf_mont64 m = pf_mont64_of(n);
    uint64_t one = pf_mont64_one(m), two = pf_mont64_add(m, one, one);
    uint64_t p = times_small(m, one, parameter);

    uint64_t half_above = n / 2 + 1;
    int twos_below = __builtin_ctzll(n - 1), twos_above = __builtin_ctzll(half_above) + 1;
    uint64_t exponent = (n - 1) >> twos_below, index = half_above >> (twos_above - 1);

    /* The ladder holds V(k) and V(k + 1) as a square and a product. Which of the two it squares
       next depends on whether the bit of the index changes. */
    uint64_t changes = index ^ (index >> 1), square = two, product = p, x = one, power = two;
    for (uint64_t bit = (uint64_t)1 << (63 - __builtin_clzll(exponent | index)); bit; bit >>= 1) {
        uint64_t chosen = pf_select(changes & bit, product, square);
        product = pf_mont64_mul_sub(m, product, square, p);
        square = pf_mont64_mul_sub(m, chosen, chosen, two);
        x = pf_mont64_mul(m, x, pf_select(exponent & 1, power, one));
        power = pf_mont64_mul(m, power, power);
        exponent >>= 1;
    }
    return ends_strong(m, one, x, twos_below) && ends_lucas(m, two, p, product, square, twos_above);
}

int pfactor_is_prime_u64(uint64_t n)
{
    if (n < 3 || n % 2 == 0)
        return n == 2;
    if (n >> 16 == 0)
        return pfactor__word_least_divisor(n) == n;
    if (n % 3 == 0 || n % 5 == 0 || n % 7 == 0 || n % 11 == 0 || n % 13 == 0 || n % 17 == 0 ||
        n % 19 == 0 || n % 23 == 0 || n % 29 == 0 || n % 31 == 0 || n % 37 == 0)
        return 0;
    return pfactor__word_is_prime(n);
}
