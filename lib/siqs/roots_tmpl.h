/* Kernels that find and move roots: plain loops, which the compiler vectorises for each back end.
 */
#include "arith/wide.h"
#include "base/memory.h"
#include "siqs/kernels.h"

#include <string.h>

typedef uint32_t lanes[PF_QS_LANES];

typedef struct {
    lanes prime;
    float reciprocal[PF_QS_LANES];
} moduli;

/* Brings v from (-p, p) into [0, p). */
PF_INLINE uint32_t lift(uint32_t v, uint32_t p)
{
    return v + ((int32_t)v < 0 ? p : 0);
}

PF_INLINE void load_moduli(moduli *m, const uint32_t *prime)
{
    for (size_t i = 0; i < PF_QS_LANES; i++) {
        m->prime[i] = prime[i];
        m->reciprocal[i] = 1.0f / (float)(int32_t)prime[i];
    }
}

/* a b mod p. The quotient is below 2^22, so three roundings leave it within 1 of the truth. */
PF_INLINE uint32_t multiply(const moduli *m, size_t i, uint32_t a, uint32_t b)
{
    int32_t quotient = (int32_t)((float)(int32_t)a * (float)(int32_t)b * m->reciprocal[i]);
    uint32_t p = m->prime[i];
    return lift(lift(a * b - (uint32_t)quotient * p, p) - p, p);
}

static void raise_lanes(uint32_t *restrict x, const uint32_t *restrict exponent,
                        const moduli *restrict m)
{
    lanes square;
    uint32_t all = 0;
    for (size_t i = 0; i < PF_QS_LANES; i++) {
        all |= exponent[i];
        square[i] = x[i];
        x[i] = 1;
    }
    for (uint32_t bit = 1; bit <= all; bit *= 2)
        for (size_t i = 0; i < PF_QS_LANES; i++) {
            uint32_t factor = square[i];
            square[i] = multiply(m, i, factor, factor);
            x[i] = multiply(m, i, x[i], 1 + ((factor - 1) & -(uint32_t)((exponent[i] & bit) != 0)));
        }
}

static void power(uint32_t *x, const uint32_t *exponent, const uint32_t *prime)
{
    moduli m;
    load_moduli(&m, prime);
    raise_lanes(x, exponent, &m);
}

/*
 * step *= product, and product *= q. It is kept out of line because GCC would fuse the
 * rounds of the caller's loop, and then fail to vectorise them.
 */
__attribute__((noinline)) static void take_prime(uint32_t *restrict step,
                                                 uint32_t *restrict product, uint32_t q,
                                                 const moduli *restrict m)
{
    for (size_t i = 0; i < PF_QS_LANES; i++) {
        step[i] = multiply(m, i, product[i], step[i]);
        product[i] = multiply(m, i, product[i], q);
    }
}

/*
 * The steps gamma_l / q_l, by one inversion for all l, and the roots M + (+-sqrt(D) / A - sum of
 * steps) / 2. A prime of A gets roots that mean nothing, but are in range.
 */
static void solve_group(const pf_qs_plan *plan, const pf_qs_family *family, size_t first,
                        lanes *restrict root, lanes *restrict step)
{
    moduli m;
    lanes inverse, exponent, centre, offset;
    load_moduli(&m, plan->base->prime + first);
    for (size_t i = 0; i < PF_QS_LANES; i++) {
        inverse[i] = 1;
        exponent[i] = m.prime[i] - 2;
        centre[i] = multiply(&m, i, plan->interval, 1);
    }
    for (size_t l = 0; l < plan->a_primes; l++) {
        uint32_t gamma = family->gamma[l];
        for (size_t i = 0; i < PF_QS_LANES; i++)
            step[l][i] = gamma;
        take_prime(step[l], inverse, plan->prime[family->index[l]], &m);
    }
    raise_lanes(inverse, exponent, &m);
    for (size_t i = 0; i < PF_QS_LANES; i++)
        offset[i] = multiply(&m, i, inverse[i], plan->base->root[first + i]);
    for (size_t l = plan->a_primes; l-- > 0;) {
        take_prime(step[l], inverse, plan->prime[family->index[l]], &m);
        for (size_t i = 0; i < PF_QS_LANES; i++)
            centre[i] = lift(centre[i] - step[l][i], m.prime[i]);
    }
    for (size_t i = 0; i < PF_QS_LANES; i++) {
        uint32_t p = m.prime[i];
        uint32_t low = lift(centre[i] - offset[i], p), high = lift(centre[i] + offset[i] - p, p);
        root[0][i] = (low + (p & -(low & 1))) / 2;
        root[1][i] = (high + (p & -(high & 1))) / 2;
        step[plan->a_primes - 1][i] = 0;
    }
}

PF_INLINE void narrow(uint16_t *to, const uint32_t *from)
{
    for (size_t i = 0; i < PF_QS_LANES; i++)
        to[i] = (uint16_t)from[i];
}

static void first_roots(const pf_qs_plan *plan, const pf_qs_family *family, pf_qs_roots *roots)
{
    size_t medium = plan->medium, large = plan->base->count - medium;
    lanes root[2], step[PF_QS_MAX_A_PRIMES];
    for (size_t i = 0; i < medium; i += PF_QS_LANES) {
        solve_group(plan, family, i, root, step);
        for (size_t side = 0; side < 2; side++)
            narrow(roots->medium + side * medium + i, root[side]);
        for (size_t l = 0; l < plan->a_primes; l++)
            narrow(roots->medium_steps + l * medium + i, step[l]);
    }
    for (size_t i = 0; i < large; i += PF_QS_LANES) {
        solve_group(plan, family, medium + i, root, step);
        for (size_t side = 0; side < 2; side++)
            memcpy(roots->large[side] + i, root[side], sizeof(lanes));
        for (size_t l = 0; l < plan->a_primes; l++)
            memcpy(roots->large_steps + l * large + i, step[l], sizeof(lanes));
    }
}

static void move_medium(const pf_qs_plan *plan, uint16_t *to, const uint16_t *from,
                        const uint16_t *step, bool up)
{
    size_t medium = plan->medium;
    const uint16_t *prime = plan->prime;
    for (size_t side = 0; side < 2; side++, to += medium, from += medium)
        for (size_t i = 0; i < medium; i++) {
            int16_t moved = (int16_t)(from[i] - (up ? prime[i] - step[i] : step[i]));
            to[i] = (uint16_t)(moved + (prime[i] & (moved >> 15)));
        }
}
