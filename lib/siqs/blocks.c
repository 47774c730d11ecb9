#include "siqs/blocks.h"

#include <stdbool.h>
#include <string.h>

void pfactor__siqs_add_product(uint64_t *out, const uint64_t *in, size_t count,
                               const pf_qs_square *m, pf_qs_table table)
{
    for (size_t byte = 0; byte < 8; byte++) {
        table[byte][0] = 0;
        for (size_t bit = 0; bit < 8; bit++)
            for (size_t low = 0; low < (size_t)1 << bit; low++)
                table[byte][((size_t)1 << bit) + low] = table[byte][low] ^ m->row[8 * byte + bit];
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t word = in[i], sum = out[i];
        for (size_t byte = 0; byte < 8; byte++)
            sum ^= table[byte][word >> 8 * byte & 255];
        out[i] = sum;
    }
}

pf_qs_square pfactor__siqs_product(const pf_qs_square *a, const pf_qs_square *b, pf_qs_table table)
{
    pf_qs_square result = {{0}};
    pfactor__siqs_add_product(result.row, a->row, 64, b, table);
    return result;
}

pf_qs_square pfactor__siqs_inner_product(const uint64_t *a, const uint64_t *b, size_t count,
                                         pf_qs_table table)
{
    memset(table, 0, sizeof(pf_qs_table));
    for (size_t i = 0; i < count; i++) {
        uint64_t key = a[i], word = b[i];
        for (size_t byte = 0; byte < 8; byte++)
            table[byte][key >> 8 * byte & 255] ^= word;
    }
    pf_qs_square result;
    for (size_t byte = 0; byte < 8; byte++)
        for (size_t bit = 8; bit-- > 0;) {
            uint64_t sum = 0, *upper = table[byte] + ((size_t)1 << bit);
            for (size_t low = 0; low < (size_t)1 << bit; low++) {
                sum ^= upper[low];
                table[byte][low] ^= upper[low];
            }
            result.row[8 * byte + bit] = sum;
        }
    return result;
}

/* Eliminates column order[i] of one half, with a row not used yet. False if none has it. */
static bool pivot(pf_qs_square *half, size_t side, const uint8_t *order, size_t i)
{
    size_t here = order[i], j = i;
    while (j < 64 && !(half[side].row[order[j]] >> here & 1))
        j++;
    if (j == 64)
        return false;
    uint64_t taken[2];
    for (size_t h = 0; h < 2; h++) {
        taken[h] = half[h].row[order[j]];
        half[h].row[order[j]] = half[h].row[here];
    }
    for (size_t r = 0; r < 64; r++) {
        uint64_t mask = -(half[side].row[r] >> here & 1);
        half[0].row[r] ^= taken[0] & mask;
        half[1].row[r] ^= taken[1] & mask;
    }
    half[0].row[here] = taken[0];
    half[1].row[here] = taken[1];
    return true;
}

uint64_t pfactor__siqs_choose_columns(const pf_qs_square *t, uint64_t before, pf_qs_square *inverse)
{
    pf_qs_square half[2] = {*t};
    uint8_t order[64];
    for (size_t bit = 0, front = 0, back = 64; bit < 64; bit++) {
        half[1].row[bit] = (uint64_t)1 << bit;
        order[before >> bit & 1 ? --back : front++] = (uint8_t)bit;
    }
    uint64_t chosen = 0;
    for (size_t i = 0; i < 64; i++) {
        if (pivot(half, 0, order, i))
            chosen |= (uint64_t)1 << order[i];
        else if (pivot(half, 1, order, i))
            half[0].row[order[i]] = half[1].row[order[i]] = 0;
        else
            return 0;
    }
    *inverse = half[1];
    return chosen;
}
