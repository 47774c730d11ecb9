/* The ladders of sixteen primality tests at once. prime.c explains them. */
#include "word/mont104.h"
#include "word/prime.h"

enum { WAYS = PF_WORD_TEST_LANES / 8 };

typedef struct {
    pf_mont104 m;
    pf_limbs104 minus_two, minus_p, power, square, product;
    __m512i exponent, changes;
} ladder;

PF_INLINE pf_limbs104 choose(__mmask8 mask, pf_limbs104 set, pf_limbs104 clear)
{
    return (pf_limbs104){_mm512_mask_mov_epi64(clear.low, mask, set.low),
                         _mm512_mask_mov_epi64(clear.high, mask, set.high)};
}

PF_INLINE ladder start(const pf_word_ladders *all, size_t first)
{
    uint64_t ones[8], ps[8];
    for (size_t i = 0; i < 8; i++) {
        __extension__ typedef unsigned __int128 wide;
        uint64_t n = all->n[first + i];
        ones[i] = (uint64_t)(((wide)all->one[first + i] << 40) % n);
        ps[i] = (uint64_t)((wide)ones[i] * all->parameter[first + i] % n);
    }
    ladder l = {.m = pf_mont104_of(all->n + first)};
    pf_limbs104 zero = {pf_all(0), pf_all(0)};
    l.power = pf_limbs104_of(ones);
    l.square = pf_limbs104_add(l.power, l.power);
    l.product = pf_limbs104_of(ps);
    l.minus_two = pf_mont104_sub(&l.m, zero, l.square);
    l.minus_p = pf_mont104_sub(&l.m, zero, l.product);
    l.exponent = _mm512_loadu_si512(all->exponent + first);
    __m512i index = _mm512_loadu_si512(all->index + first);
    l.changes = index ^ _mm512_srli_epi64(index, 1);
    return l;
}

PF_INLINE void climb_one(ladder *l, __m512i bit)
{
    pf_limbs104 chosen = choose(_mm512_test_epi64_mask(l->changes, bit), l->product, l->square);
    pf_limbs104 power = pf_mont104_sqr(&l->m, l->power);
    l->product = pf_limbs104_add(pf_mont104_mul(&l->m, l->product, l->square), l->minus_p);
    l->square = pf_limbs104_add(pf_mont104_sqr(&l->m, chosen), l->minus_two);
    l->power =
        choose(_mm512_test_epi64_mask(l->exponent, bit), pf_limbs104_add(power, power), power);
}

/* A product with 2^64 mod n changes R from 2^104 to 2^64. */
static void store(const ladder *l, uint64_t *to, pf_limbs104 value, const uint64_t *ones)
{
    value = pf_mont104_mul(&l->m, value, pf_limbs104_of(ones));
    _mm512_storeu_si512(to, pf_mont104_least(&l->m, value));
}

void pfactor__word_climb_ifma(pf_word_ladders *ladders)
{
    ladder ways[WAYS];
    __m512i bits = pf_all(0);
    for (size_t w = 0; w < WAYS; w++) {
        ways[w] = start(ladders, 8 * w);
        bits |= ways[w].exponent | ways[w].changes;
    }
    for (int i = 63 - __builtin_clzll((uint64_t)_mm512_reduce_or_epi64(bits)); i >= 0; i--)
        for (size_t w = 0; w < WAYS; w++)
            climb_one(&ways[w], pf_all((int64_t)((uint64_t)1 << i)));
    for (size_t w = 0; w < WAYS; w++) {
        const uint64_t *ones = ladders->one + 8 * w;
        store(&ways[w], ladders->power + 8 * w, ways[w].power, ones);
        store(&ways[w], ladders->v + 8 * w, ways[w].product, ones);
        store(&ways[w], ladders->v_next + 8 * w, ways[w].square, ones);
    }
}
