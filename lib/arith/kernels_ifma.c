/* Eight lanes of 52-bit limbs on AVX-512 IFMA, whose multiplier ignores an operand's top 12 bits.
 */
#include "arith/kernels.h"
#include "arith/wide.h"

#include <immintrin.h>

typedef uint64_t vector __attribute__((vector_size(64), may_alias));

enum { VECTOR_LANES = 8, LIMB_BITS = PF_IFMA_LIMB_BITS };

#define VECTORS(size) ((size) <= 5 ? 2 : 1)
/* clang-format off */
#define EACH_SIZE(X) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) \
    X(11) X(12) X(13) X(14) X(15) X(16) X(17) X(18) X(19) X(20)
/* clang-format on */

PF_INLINE vector add_low(vector sum, vector a, vector b)
{
    return (vector)_mm512_madd52lo_epu64((__m512i)sum, (__m512i)a, (__m512i)b);
}

PF_INLINE vector add_high(vector sum, vector a, vector b)
{
    return (vector)_mm512_madd52hi_epu64((__m512i)sum, (__m512i)a, (__m512i)b);
}

PF_INLINE vector low_limb_of_product(vector a, vector b)
{
    return add_low((vector){0}, a, b);
}

/* The low half of q n0 only rounds t up to a whole limb, so it need not be computed. */
PF_INLINE vector finish_column(vector sum, vector t, vector q, vector n0)
{
    return add_high(sum + ((t + (((uint64_t)1 << LIMB_BITS) - 1)) >> LIMB_BITS), q, n0);
}

PF_INLINE vector signed_carry(vector t)
{
    return (vector)_mm512_srai_epi64((__m512i)t, LIMB_BITS);
}

PF_INLINE vector as_operand(vector t)
{
    return t;
}

#include "arith/kernels_vector_tmpl.h"

/* Past this, one batch's multiplication takes so long that pauses would not be prompt. */
enum { LOOPING_LIMBS = 320 };

/* r = a b / R by rows, for any limb count: t becomes (t + a b[i] + n q) / 2^52. */
static void mul_looping(const pf_field *f, uint64_t *r, const uint64_t *a_words, const uint64_t *b)
{
    const vector *a = (const vector *)a_words, zero = {0};
    const uint64_t *n = f->modulus;
    const size_t size = f->limbs;
    vector *t = memset(f->extra + f->words, 0, size * sizeof *t);
    for (size_t i = 0; i < size; i++) {
        vector factor = ((const vector *)b)[i], sum = add_low(t[0], a[0], factor);
        vector q = low_limb_of_product(sum, spread(f->minus_inverse));
        vector carried = finish_column(add_high(zero, a[0], factor), sum, q, spread(n[0]));
        for (size_t j = 1; j < size; j++) {
            column next = {t[j], zero};
            add_product(&next, a[j], factor);
            add_product(&next, spread(n[j]), q);
            t[j - 1] = next.low + carried;
            carried = next.high;
        }
        t[size - 1] = carried;
    }
    vector carry = zero;
    for (size_t j = 0; j < size; j++) {
        vector sum = t[j] + carry;
        ((vector *)r)[j] = sum & LIMB_MASK;
        carry = sum >> LIMB_BITS;
    }
}

static void sqr_looping(const pf_field *f, uint64_t *r, const uint64_t *a)
{
    mul_looping(f, r, a, a);
}

DEFINE_SUMS(looping, (int)f->limbs, 1)

const pf_kernels *pfactor__ifma_kernels(size_t limbs)
{
    static const pf_kernels looping = {mul_looping, add_looping,  sub_looping,
                                       sqr_looping, VECTOR_LANES, LIMB_BITS};
    if (limbs <= PF_COUNT(unrolled_kernels))
        return &unrolled_kernels[limbs - 1];
    return limbs <= LOOPING_LIMBS ? &looping : NULL;
}
