#include "word/prime.h"

#include "arith/mont64.h"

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
    /* The symbols for P = 3, 4, 5 and 6 are those of 5, 3, 21 and 2. Bit r of each constant
       says whether a symbol is -1 when n leaves remainder r. */
    uint32_t five = 0xc >> (n % 5) & 1, three = 0xa0 >> (n % 12) & 1;
    uint32_t twenty_one = (0x68 >> (n % 7) ^ 0x4 >> (n % 3)) & 1, two = 0x28 >> (n % 8) & 1;
    uint32_t found = five | three << 1 | twenty_one << 2 | two << 3;
    if (found)
        return 3 + (uint32_t)__builtin_ctz(found);
    for (uint32_t p = 7;; p++) {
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

static int twos_below(uint64_t n)
{
    return __builtin_ctzll(n - 1);
}

static int twos_above(uint64_t n)
{
    return __builtin_ctzll(n / 2 + 1) + 1;
}

static uint64_t odd_part_above(uint64_t n)
{
    return (n / 2 + 1) >> (twos_above(n) - 1);
}

/* The end of the strong test, where x is 2 to the odd part of n - 1. */
PF_INLINE bool ends_strong(pf_mont64 m, uint64_t one, uint64_t x)
{
    bool passed = (x == one) | (x == m.n - one);
    for (int twos = twos_below(m.n); twos > 1; twos--) {
        x = pf_mont64_mul(m, x, x);
        passed |= x == m.n - one;
    }
    return passed;
}

/* The end of the Lucas test, where v = V(d) and next = V(d + 1) for the odd part d of n + 1. */
PF_INLINE bool ends_lucas(pf_mont64 m, uint64_t two, uint64_t p, uint64_t v, uint64_t next)
{
    /* With V(d) = +-2, U(d) is 0 just when V(d + 1) = +-P. */
    bool passed = ((v == two) & (next == p)) | ((v == m.n - two) & (next == m.n - p));
    for (int twos = twos_above(m.n); twos > 1; twos--, v = pf_mont64_mul_sub(m, v, v, two))
        passed |= v == 0;
    return passed;
}

/* Each ladder alone would wait on its products, so the two share one loop. */
bool pfactor__word_is_prime(uint64_t n)
{
    uint32_t parameter = lucas_parameter(n);
    if (parameter == 0)
        return false;
    pf_mont64 m = pf_mont64_of(n);
    uint64_t one = pf_mont64_one(m), two = pf_mont64_add(m, one, one);
    uint64_t p = times_small(m, one, parameter);
    uint64_t exponent = (n - 1) >> twos_below(n), index = odd_part_above(n);

    /* The Lucas ladder holds V(k) and V(k + 1) as a square and a product. Which of the two it
       squares next depends on whether the bit of the index changes. */
    uint64_t changes = index ^ (index >> 1), square = two, product = p, x = one, power = two;
    for (uint64_t bit = (uint64_t)1 << (63 - __builtin_clzll(exponent | index)); bit; bit >>= 1) {
        uint64_t chosen = pf_select(changes & bit, product, square);
        product = pf_mont64_mul_sub(m, product, square, p);
        square = pf_mont64_mul_sub(m, chosen, chosen, two);
        x = pf_mont64_mul(m, x, pf_select(exponent & 1, power, one));
        power = pf_mont64_mul(m, power, power);
        exponent >>= 1;
    }
    return ends_strong(m, one, x) && ends_lucas(m, two, p, product, square);
}

uint32_t pfactor__word_which_prime(pf_word_climb *climb, const uint64_t *n)
{
    pf_word_ladders l;
    pf_mont64 m[PF_WORD_TEST_LANES];
    for (size_t i = 0; i < PF_WORD_TEST_LANES; i++) {
        m[i] = pf_mont64_of(n[i]);
        l.n[i] = n[i];
        l.one[i] = pf_mont64_one(m[i]);
        l.parameter[i] = lucas_parameter(n[i]);
        l.exponent[i] = (n[i] - 1) >> twos_below(n[i]);
        l.index[i] = odd_part_above(n[i]);
    }
    climb(&l);
    uint32_t primes = 0;
    for (size_t i = 0; i < PF_WORD_TEST_LANES; i++) {
        if (l.parameter[i] == 0 || !ends_strong(m[i], l.one[i], l.power[i]))
            continue;
        uint64_t two = pf_mont64_add(m[i], l.one[i], l.one[i]);
        uint64_t p = times_small(m[i], l.one[i], (uint32_t)l.parameter[i]);
        primes |= (uint32_t)ends_lucas(m[i], two, p, l.v[i], l.v_next[i]) << i;
    }
    return primes;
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
