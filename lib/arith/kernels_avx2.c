/* Four lanes of 29-bit limbs on AVX2, whose multiplier takes the low 32 bits of each operand. */
#include "arith/kernels.h"
#include "arith/wide.h"

#include <immintrin.h>

typedef uint64_t vector __attribute__((vector_size(32), may_alias));

enum { VECTOR_LANES = 4, LIMB_BITS = PF_AVX2_LIMB_BITS };

#define VECTORS(size) ((size) <= 6 ? 2 : 1)
/* clang-format off */
#define EACH_SIZE(X) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) \
    X(11) X(12) X(13) X(14) X(15) X(16) X(17) X(18)
/* clang-format on */

PF_INLINE vector product(vector a, vector b)
{
    return (vector)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

PF_INLINE vector add_low(vector sum, vector a, vector b)
{
    sum += product(a, b);
    __asm__("" : "+x"(sum)); /* or gcc gathers all the products first, and spills them */
    return sum;
}

/* The whole product stays in its own column. */
PF_INLINE vector add_high(vector sum, vector a, vector b)
{
    (void)a, (void)b;
    return sum;
}

PF_INLINE vector as_operand(vector t)
{
    return t & (((uint64_t)1 << LIMB_BITS) - 1);
}

PF_INLINE vector low_limb_of_product(vector a, vector b)
{
    return as_operand(product(a, b));
}

PF_INLINE vector finish_column(vector sum, vector t, vector q, vector n0)
{
    return sum + ((t + product(q, n0)) >> LIMB_BITS);
}

/* Only the low 32 bits come out right, and as_operand keeps no others. */
PF_INLINE vector signed_carry(vector t)
{
    return (vector)_mm256_srai_epi32((__m256i)t, LIMB_BITS);
}

#include "arith/kernels_vector_tmpl.h"

const pf_kernels *pfactor__avx2_kernels(size_t limbs)
{
    /* Larger numbers are bound by loads, and gain too little over the scalar kernels. */
    return limbs <= PF_COUNT(unrolled_kernels) ? &unrolled_kernels[limbs - 1] : NULL;
}
