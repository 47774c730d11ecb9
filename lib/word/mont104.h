/*
 * Montgomery arithmetic with R = 2^104 on eight odd words n, with AVX-512 IFMA. A residue is
 * low + 2^52 high, which is never negative, though either limb may be. R is so far above n that
 * the product of any two residues below 32 n is below 3 n.
 */
#ifndef PF_WORD_MONT104_H
#define PF_WORD_MONT104_H

#include "word/words8.h"

#define PF_MASK52 (((int64_t)1 << 52) - 1)

typedef struct {
    __m512i low, high;
} pf_limbs104;

typedef struct {
    pf_limbs104 n, thrice_n;
    pf_limbs104 fold; /* 2^-52 mod n */
    __m512i inverse;  /* -1 / n mod 2^52 */
} pf_mont104;

PF_INLINE pf_limbs104 pf_limbs104_of(const uint64_t *words)
{
    __m512i w = _mm512_loadu_si512(words);
    return (pf_limbs104){w & PF_MASK52, _mm512_srli_epi64(w, 52)};
}

PF_INLINE pf_limbs104 pf_limbs104_add(pf_limbs104 a, pf_limbs104 b)
{
    return (pf_limbs104){a.low + b.low, a.high + b.high};
}

/* The high limb with the carry of the low one, whose own top bits the products ignore. */
PF_INLINE __m512i pf_limbs104_top(pf_limbs104 a)
{
    return a.high + _mm512_srai_epi64(a.low, 52);
}

/* The value, which must fit in a word. */
PF_INLINE __m512i pf_limbs104_word(pf_limbs104 a)
{
    return _mm512_add_epi64(a.low, _mm512_slli_epi64(a.high, 52));
}

PF_INLINE pf_mont104 pf_mont104_of(const uint64_t *moduli)
{
    pf_limbs104 n = pf_limbs104_of(moduli);
    __m512i inverse = pf_negated_inverse52(n.low);
    pf_limbs104 fold = {pf_low52(pf_high52(pf_all(1), inverse, n.low), inverse, n.high),
                        pf_high52(pf_all(0), inverse, n.high)};
    fold.high = pf_limbs104_top(fold);
    return (pf_mont104){n, pf_limbs104_add(n, pf_limbs104_add(n, n)), fold, inverse};
}

/* For b below 3 n. */
PF_INLINE pf_limbs104 pf_mont104_sub(const pf_mont104 *m, pf_limbs104 a, pf_limbs104 b)
{
    return (pf_limbs104){a.low + m->thrice_n.low - b.low, a.high + m->thrice_n.high - b.high};
}

/* (t0 + 2^52 t1 + 2^104 t2) / R. Folding t0 in costs as much as a Montgomery step, but is sooner
   done, since it needs no quotient. */
PF_INLINE pf_limbs104 pf_mont104_reduce(const pf_mont104 *m, __m512i t0, __m512i t1, __m512i t2)
{
    t1 = pf_low52(t1, t0, m->fold.low);
    __m512i quotient = pf_low52(pf_all(0), t1, m->inverse);
    __m512i carry = _mm512_srli_epi64(t1 + PF_MASK52, 52);
    t2 = pf_low52(pf_high52(t2, t0, m->fold.low), t0, m->fold.high);
    __m512i t3 = pf_high52(pf_all(0), t0, m->fold.high);
    return (pf_limbs104){pf_high52(t2, quotient, m->n.low) + pf_low52(carry, quotient, m->n.high),
                         pf_high52(t3, quotient, m->n.high)};
}

PF_INLINE pf_limbs104 pf_mont104_mul(const pf_mont104 *m, pf_limbs104 a, pf_limbs104 b)
{
    __m512i a1 = pf_limbs104_top(a), b1 = pf_limbs104_top(b), zero = pf_all(0);
    __m512i t1 = pf_low52(pf_low52(pf_high52(zero, a.low, b.low), a.low, b1), a1, b.low);
    __m512i t2 = pf_low52(pf_high52(pf_high52(zero, a.low, b1), a1, b.low), a1, b1);
    return pf_mont104_reduce(m, pf_low52(zero, a.low, b.low), t1, t2);
}

PF_INLINE pf_limbs104 pf_mont104_sqr(const pf_mont104 *m, pf_limbs104 a)
{
    __m512i a1 = pf_limbs104_top(a), twice = a1 + a1, zero = pf_all(0);
    __m512i t1 = pf_low52(pf_high52(zero, a.low, a.low), a.low, twice);
    __m512i t2 = pf_high52(pf_low52(zero, a1, a1), a.low, twice);
    return pf_mont104_reduce(m, pf_low52(zero, a.low, a.low), t1, t2);
}

/* The word in [0, n) for a residue below 3 n. */
PF_INLINE __m512i pf_mont104_least(const pf_mont104 *m, pf_limbs104 a)
{
    for (int round = 0; round < 2; round++) {
        pf_limbs104 less = {a.low - m->n.low, a.high - m->n.high};
        __mmask8 negative = _mm512_movepi64_mask(pf_limbs104_top(less));
        a.low = _mm512_mask_mov_epi64(less.low, negative, a.low);
        a.high = _mm512_mask_mov_epi64(less.high, negative, a.high);
    }
    return pf_limbs104_word(a);
}

#endif
