/* From a dependency to x and z with x^2 = z^2 mod n, a slice at a time. */
#ifndef PF_SIQS_SQUARE_ROOT_H
#define PF_SIQS_SQUARE_ROOT_H

#include "siqs/base.h"
#include "siqs/matrix.h"

typedef struct {
    mpz_t x; /* the product of the relations' y */
    mpz_t z; /* the root of the product of their factors */
    mpz_t y;
    uint32_t next_cycle; /* 0 between dependencies */
} pf_qs_square_root;

/* Goes on with one dependency of the matrix. True when x and z are complete. */
bool pfactor__siqs_square_root(pf_qs_square_root *root, pf_qs_matrix *matrix, int dependency,
                               const pf_qs_relations *relations, const pf_qs_base *base,
                               mpz_srcptr n);

#endif
