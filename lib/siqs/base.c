#include "siqs/base.h"

#include "arith/wide.h"
#include "primes/sieve.h"
#include "siqs/carve.h"
#include "siqs/kernels.h"
#include "siqs/modular.h"

enum { RANGE_PER_CALL = 1 << 16 };

static void lay_out(pf_qs_base *base, pf_carver *carver)
{
    base->prime = pf_carve(carver, base->wanted, sizeof *base->prime);
    base->root = pf_carve(carver, base->wanted, sizeof *base->root);
    base->inverse = pf_carve(carver, base->wanted, sizeof *base->inverse);
    base->memory = carver->memory;
}

bool pfactor__siqs_base_start(pf_qs_base *base, uint32_t wanted)
{
    pf_qs_base fresh = {.wanted = wanted, .searched = 3};
    pf_carver carver = {0};
    lay_out(&fresh, &carver);
    if (!pf_carver_allocate(&carver))
        return false;
    lay_out(&fresh, &carver);
    free(base->memory);
    *base = fresh;
    return true;
}

/* The i for which t has order 2^i. */
static int order_bits(uint32_t t, uint32_t p)
{
    int bits = 0;
    for (; t != 1; bits++)
        t = pf_qs_mul(t, t, p);
    return bits;
}

/* An element of order 2^twos, where p - 1 is 2^twos times an odd number. */
static uint32_t two_power_generator(uint32_t p, int twos)
{
    /* The least non-residue is prime, and 2 is one unless p = 1 mod 8. */
    const uint16_t *candidate = pfactor__small_primes();
    if (twos > 2)
        do /* by reciprocity, since p = 1 mod 4 */
            candidate++;
        while (pf_qs_power(p % *candidate, *candidate / 2, *candidate) == 1);
    return pf_qs_power(*candidate, p >> twos, p);
}

/*
 * Tonelli and Shanks's root of a != 0, or 0 if it has none. With q the odd part of p - 1, the
 * caller supplies w = a^((q - 1) / 2). Throughout, root^2 = a t.
 */
static uint32_t square_root(uint32_t a, uint32_t w, uint32_t p)
{
    uint32_t root = pf_qs_mul(a, w, p), t = pf_qs_mul(root, w, p);
    int twos = __builtin_ctz(p - 1), order = order_bits(t, p);
    if (order == twos)
        return 0;
    uint32_t generator = order ? two_power_generator(p, twos) : 1;
    for (; order; order = order_bits(t, p)) {
        for (; twos > order + 1; twos--)
            generator = pf_qs_mul(generator, generator, p);
        root = pf_qs_mul(root, generator, p);
        t = pf_qs_mul(t, pf_qs_mul(generator, generator, p), p);
    }
    return root;
}

/* Considers the first `count` of a group of primes. Returns one that divides n, or 0. */
static uint32_t add_group(pf_qs_base *base, const uint32_t *prime, size_t count, mpz_srcptr n,
                          uint32_t multiplier)
{
    uint32_t d[PF_QS_LANES], w[PF_QS_LANES], exponent[PF_QS_LANES];
    for (size_t i = 0; i < PF_QS_LANES; i++) {
        uint32_t residue = (uint32_t)mpz_fdiv_ui(n, prime[i]);
        if (residue == 0 && i < count)
            return prime[i];
        w[i] = d[i] = pf_qs_mul(residue, multiplier, prime[i]);
        exponent[i] = prime[i] >> __builtin_ctz(prime[i] - 1) >> 1;
    }
    pfactor__siqs_kernels()->power(w, exponent, prime);
    for (size_t i = 0; i < count && base->count < base->wanted; i++) {
        uint32_t root = d[i] ? square_root(d[i], w[i], prime[i]) : 0;
        base->prime[base->count] = prime[i];
        base->root[base->count] = root;
        base->inverse[base->count] = pf_inverse_word(prime[i]);
        base->count += root || !d[i];
    }
    return 0;
}

uint32_t pfactor__siqs_base_extend(pf_qs_base *base, mpz_srcptr n, uint32_t multiplier)
{
    pf_sieve primes;
    pfactor__sieve_start(&primes, base->searched, base->searched + RANGE_PER_CALL);
    base->searched += RANGE_PER_CALL;
    uint32_t divisor = 0;
    for (size_t count = PF_QS_LANES; count && !divisor && base->count < base->wanted;) {
        uint32_t group[PF_QS_LANES];
        count = 0;
        for (size_t i = 0; i < PF_QS_LANES; i++) {
            uint32_t p = (uint32_t)pfactor__sieve_next(&primes);
            group[i] = p ? p : 3;
            count += p != 0;
        }
        divisor = add_group(base, group, count, n, multiplier);
    }
    return divisor;
}

uint32_t pfactor__siqs_base_search(const pf_qs_base *base, uint64_t value)
{
    uint32_t low = 0;
    for (uint32_t size = base->count; size > 0;) {
        uint32_t half = size / 2;
        low += base->prime[low + half] < value ? size - half : 0;
        size = half;
    }
    return low;
}
