/* Eight lanes of 52-bit limbs on AVX-512 IFMA, whose multiplier ignores an operand's top 12 bits.
 */
#include "arith/kernels.h"
#include "arith/wide.h"

#include <immintrin.h>

typedef uint64_t vector __attribute__((vector_size(64), may_alias));

enum { VECTOR_LANES = 8, LIMB_BITS = PF_IFMA_LIMB_BITS, MAX_LIMBS = 320, ROWS_PER_CARRY = 1000 };

#define VECTORS(size) ((size) <= 5 ? 2 : 1)
#define EACH_SIZE(X)                                                                               \
    X(1)                                                                                           \
    X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17) X(18)  \
        X(19) X(20)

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

const pf_kernels *pfactor__ifma_kernels(size_t limbs)
{
    return kernels_for(limbs);
}
