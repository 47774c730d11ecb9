/* Blocks of 64 vectors over GF(2), stored a word to a row, and 64 by 64 matrices. */
#ifndef PF_SIQS_BLOCKS_H
#define PF_SIQS_BLOCKS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t row[64];
} pf_qs_square;

/* Scratch space: a word for each byte of a word and each value of it. */
typedef uint64_t pf_qs_table[8][256];

/* out += in m, for blocks of `count` rows. */
void pfactor__siqs_add_product(uint64_t *out, const uint64_t *in, size_t count,
                               const pf_qs_square *m, pf_qs_table table);

pf_qs_square pfactor__siqs_product(const pf_qs_square *a, const pf_qs_square *b, pf_qs_table table);

/* a^T b. */
pf_qs_square pfactor__siqs_inner_product(const uint64_t *a, const uint64_t *b, size_t count,
                                         pf_qs_table table);

/*
 * Chooses as many columns as leave the symmetric t invertible, first of all those that are not in
 * `before`, and inverts t on them. Returns the columns, or 0 if there are none to be had.
 */
uint64_t pfactor__siqs_choose_columns(const pf_qs_square *t, uint64_t before,
                                      pf_qs_square *inverse);

#endif
