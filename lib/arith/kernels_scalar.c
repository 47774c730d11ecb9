/* limbs.h, compiled once for each limb count. */
#include "arith/kernels.h"
#include "arith/limbs.h"

/* clang-format off */
#define EACH_SIZE(X) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) \
    X(11) X(12) X(13) X(14) X(15) X(16)
/* clang-format on */

#define DEFINE_KERNELS(size)                                                                       \
    static void mul_##size(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)   \
    {                                                                                              \
        pf_limbs_mul(r, a, b, false, f->modulus, f->minus_inverse, size);                          \
    }                                                                                              \
    static void sqr_##size(const pf_field *f, uint64_t *r, const uint64_t *a)                      \
    {                                                                                              \
        pf_limbs_mul(r, a, a, true, f->modulus, f->minus_inverse, size);                           \
    }                                                                                              \
    static void add_##size(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)   \
    {                                                                                              \
        pf_limbs_add(r, a, b, f->modulus, size);                                                   \
    }                                                                                              \
    static void sub_##size(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)   \
    {                                                                                              \
        pf_limbs_sub(r, a, b, f->modulus, size);                                                   \
    }
EACH_SIZE(DEFINE_KERNELS)

#define TABLE_ROW(size) {mul_##size, add_##size, sub_##size, sqr_##size, 1, 64},

const pf_kernels *pfactor__scalar_kernels(size_t limbs)
{
    static const pf_kernels table[PF_MAX_UNROLLED_LIMBS] = {EACH_SIZE(TABLE_ROW)};
    return limbs <= PF_MAX_UNROLLED_LIMBS ? &table[limbs - 1] : NULL;
}
