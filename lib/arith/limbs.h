/*
 * Montgomery arithmetic on `size` 64-bit limbs, with R = 2^(64 size), for any odd n below R.
 * Values stay in [0, n), and a result may overwrite an operand. Give `size` as a constant, and
 * everything unrolls.
 */
#ifndef PF_ARITH_LIMBS_H
#define PF_ARITH_LIMBS_H

#include "arith/wide.h"

#include <stdbool.h>

enum { PF_MAX_UNROLLED_LIMBS = 16 };

/* Instrumented and unrolled together, the kernels would take minutes to compile. */
#if defined(PF_SANITIZED) || !defined(__SIZEOF_INT128__)
#define PF_UNROLL
#elif defined(__clang__)
#define PF_UNROLL _Pragma("unroll")
#else
#define PF_UNROLL _Pragma("GCC unroll 80")
#endif

/* The sum of one column of products. */
typedef struct {
    uint64_t low, middle, high;
} pf_column;

PF_INLINE void pf_column_add(pf_column *sum, pf_column term)
{
#if defined(__x86_64__) && !defined(__clang_analyzer__)
    __asm__("addq %3, %0\n\tadcq %4, %1\n\tadcq %5, %2"
            : "+&r"(sum->low), "+&r"(sum->middle), "+r"(sum->high)
            : "r"(term.low), "r"(term.middle), "re"(term.high)
            : "cc");
#else
    unsigned char carry = pf_add_carry(0, sum->low, term.low, &sum->low);
    sum->high += term.high + pf_add_carry(carry, sum->middle, term.middle, &sum->middle);
#endif
}

PF_INLINE void pf_column_add_product(pf_column *sum, uint64_t a, uint64_t b)
{
#if defined(__x86_64__) && !defined(__clang_analyzer__)
    __asm__("mulq %4\n\taddq %%rax, %0\n\tadcq %%rdx, %1\n\tadcq $0, %2"
            : "+r"(sum->low), "+r"(sum->middle), "+r"(sum->high), "+a"(a)
            : "rm"(b)
            : "rdx", "cc");
#else
    pf_column product = {0};
    product.low = pf_mul_wide(a, b, &product.middle);
    pf_column_add(sum, product);
#endif
}

/* r = carry R + t, less n unless that would be negative. */
PF_INLINE void pf_limbs_reduce_once(uint64_t *r, const uint64_t *t, uint64_t carry,
                                    const uint64_t *n, int size)
{
    uint64_t reduced[PF_MAX_UNROLLED_LIMBS], keep;
    unsigned char borrow = 0;
    PF_UNROLL
    for (int i = 0; i < size; i++)
        borrow = pf_sub_borrow(borrow, t[i], n[i], &reduced[i]);
    pf_sub_borrow(borrow, carry, 0, &keep); /* all ones if t was right, since t < 2n */
    PF_UNROLL
    for (int i = 0; i < size; i++)
        r[i] = reduced[i] ^ ((reduced[i] ^ t[i]) & keep);
}

/* Adds column k of a b. A square takes each cross product once and doubles their sum. */
PF_INLINE void pf_limbs_column(pf_column *sum, const uint64_t *a, const uint64_t *b, bool square,
                               int k, int size)
{
    int first = k < size ? 0 : k - size + 1;
    if (!square || k - 2 * first < 3) {
        PF_UNROLL
        for (int i = first; i <= k - first; i++)
            pf_column_add_product(sum, a[i], b[k - i]);
        return;
    }
    pf_column cross = {0};
    PF_UNROLL
    for (int i = first; 2 * i < k; i++)
        pf_column_add_product(&cross, a[i], a[k - i]);
    pf_column_add(sum, cross);
    pf_column_add(sum, cross);
    if (k % 2 == 0)
        pf_column_add_product(sum, a[k / 2], a[k / 2]);
}

/* r = a b / R, column by column, where `minus_inverse` is -1 / n mod 2^64. `square`: a is b. */
PF_INLINE void pf_limbs_mul(uint64_t *r, const uint64_t *a, const uint64_t *b, bool square,
                            const uint64_t *n, uint64_t minus_inverse, int size)
{
    uint64_t quotient[PF_MAX_UNROLLED_LIMBS], t[PF_MAX_UNROLLED_LIMBS];
    pf_column carried = {0};
    PF_UNROLL
    for (int k = 0; k < 2 * size - 1; k++) {
        /* What the last column left comes in late, so that columns overlap in the pipeline. */
        pf_column sum = {0};
        pf_limbs_column(&sum, a, b, square, k, size);
        int first = k < size ? 0 : k - size + 1, end = k < size ? k : size;
        PF_UNROLL
        for (int i = first; i < end; i++)
            pf_column_add_product(&sum, quotient[i], n[k - i]);
        pf_column_add(&sum, carried);
        if (k < size) {
            quotient[k] = sum.low * minus_inverse;
            pf_column_add_product(&sum, quotient[k], n[0]);
        } else {
            t[k - size] = sum.low;
        }
        carried = (pf_column){sum.middle, sum.high, 0};
    }
    t[size - 1] = carried.low;
    pf_limbs_reduce_once(r, t, carried.middle, n, size);
}

PF_INLINE void pf_limbs_add(uint64_t *r, const uint64_t *a, const uint64_t *b, const uint64_t *n,
                            int size)
{
    uint64_t t[PF_MAX_UNROLLED_LIMBS];
    unsigned char carry = 0;
    PF_UNROLL
    for (int i = 0; i < size; i++)
        carry = pf_add_carry(carry, a[i], b[i], &t[i]);
    pf_limbs_reduce_once(r, t, carry, n, size);
}

PF_INLINE void pf_limbs_sub(uint64_t *r, const uint64_t *a, const uint64_t *b, const uint64_t *n,
                            int size)
{
    uint64_t t[PF_MAX_UNROLLED_LIMBS], correction[PF_MAX_UNROLLED_LIMBS];
    unsigned char borrow = 0, carry = 0;
    PF_UNROLL
    for (int i = 0; i < size; i++)
        borrow = pf_sub_borrow(borrow, a[i], b[i], &t[i]);
    PF_UNROLL
    for (int i = 0; i < size; i++)
        correction[i] = n[i] & -(uint64_t)borrow;
    PF_UNROLL
    for (int i = 0; i < size; i++)
        carry = pf_add_carry(carry, t[i], correction[i], &r[i]);
}

#endif
