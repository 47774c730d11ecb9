/* What the back ends offer to field.c. Each returns NULL if it has nothing for that many limbs. */
#ifndef PF_ARITH_KERNELS_H
#define PF_ARITH_KERNELS_H

#include "arith/field.h"

/* Loose values reach 4n, and a product of two must reduce to below 2n: so R > 16n. */
enum { PF_VECTOR_SPARE_BITS = 4, PF_IFMA_LIMB_BITS = 52, PF_AVX2_LIMB_BITS = 29 };

const pf_kernels *pfactor__scalar_kernels(size_t limbs);
/* For these two, `extra` is two elements: the limbs of 2n, and scratch space. */
const pf_kernels *pfactor__ifma_kernels(size_t limbs);
const pf_kernels *pfactor__avx2_kernels(size_t limbs);

/* Any size, on GMP's mpn layer. `extra` holds -1 / n mod R, and then scratch space. */
enum { PF_MPN_EXTRA_ELEMENTS = 7 };
extern const pf_kernels pfactor__mpn_kernels;

#endif
