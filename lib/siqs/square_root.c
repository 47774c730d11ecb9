#include "siqs/square_root.h"

#include "base/memory.h"

#include <limits.h>

enum { CYCLES_PER_CALL = 4096, REDUCE_FROM_LIMBS = 768 / GMP_NUMB_BITS };

static void reduce_if_long(mpz_ptr z, mpz_srcptr n)
{
    if (mpz_size(z) >= REDUCE_FROM_LIMBS)
        mpz_tdiv_r(z, z, n);
}

/* Multiplies z by each factor that now has been seen an even number of times. */
static void take_factors(mpz_ptr z, const pf_qs_relation *relation, const pf_qs_base *base,
                         uint8_t *parity)
{
    unsigned long gathered = 1;
    for (size_t i = 0; i < relation->factor_count; i++) {
        uint32_t row = relation->data[i], seen = parity[row];
        parity[row] = (uint8_t)!seen;
        gathered *= 1 + (pf_qs_row_value(base, row) - 1) * seen;
        if (gathered > ULONG_MAX >> 22) {
            mpz_mul_ui(z, z, gathered);
            gathered = 1;
        }
    }
    mpz_mul_ui(z, z, gathered);
}

/* Each large prime is in two neighbouring relations of the cycle, and goes into z once. */
static void take_cycle(pf_qs_square_root *root, const uint32_t *cycle, uint8_t *parity,
                       const pf_qs_relations *relations, const pf_qs_base *base, mpz_srcptr n)
{
    uint32_t vertex = pf_qs_relation_at(relations, cycle[1])->large[0];
    for (size_t i = 1; i <= cycle[0]; i++) {
        const pf_qs_relation *relation = pf_qs_relation_at(relations, cycle[i]);
        pf_qs_relation_get_y(root->y, relation);
        mpz_mul(root->x, root->x, root->y);
        reduce_if_long(root->x, n);

        vertex ^= relation->large[0] ^ relation->large[1];
        if (vertex > 1)
            mpz_mul_ui(root->z, root->z, vertex);
        take_factors(root->z, relation, base, parity);
        reduce_if_long(root->z, n);
    }
}

bool pfactor__siqs_square_root(pf_qs_square_root *root, pf_qs_matrix *matrix, int dependency,
                               const pf_qs_relations *relations, const pf_qs_base *base,
                               mpz_srcptr n)
{
    if (root->next_cycle == 0) {
        mpz_set_ui(root->x, 1);
        mpz_set_ui(root->z, 1);
    }
    uint32_t end = PF_MIN(root->next_cycle + CYCLES_PER_CALL, matrix->cycles);
    for (uint32_t c = root->next_cycle; c < end; c++)
        if (matrix->dependencies[c] >> dependency & 1)
            take_cycle(root, relations->cycles + matrix->cycle[c], matrix->parity, relations, base,
                       n);
    root->next_cycle = end < matrix->cycles ? end : 0;
    return end == matrix->cycles;
}
