/*
 * Gaussian elimination. Each column becomes a vector of bits: first the columns that were added to
 * make it, and then its rows. Pivots are taken from the last row down, since the rows of large
 * primes are nearly empty and cause little fill.
 */
#include "siqs/matrix.h"

#include <stdlib.h>

typedef struct {
    size_t history_words, words;
    uint64_t *pivots; /* for each row, a vector that ends there, or zeros */
} echelon;

/* Clears the vector's rows with the pivots. If one is missing the vector becomes it: false. */
static bool reduce(const echelon *e, uint64_t *restrict vector)
{
    for (size_t w = e->words; w-- > e->history_words;)
        for (uint64_t word = vector[w]; word;) {
            size_t row = 64 * (w - e->history_words) + 63 - (size_t)__builtin_clzll(word);
            uint64_t *restrict pivot = e->pivots + row * e->words;
            if (pivot[w] == 0) {
                memcpy(pivot, vector, w * sizeof *vector);
                pivot[w] = word;
                return false;
            }
            word ^= pivot[w];
            for (size_t i = 0; i < w; i++)
                vector[i] ^= pivot[i];
        }
    return true;
}

int pfactor__siqs_eliminate(pf_qs_matrix *matrix)
{
    echelon e = {.history_words = (matrix->columns + 63) / 64};
    e.words = e.history_words + (matrix->rows + 63) / 64;
    e.pivots = calloc((matrix->rows + 1) * e.words, sizeof(uint64_t));
    if (!e.pivots)
        return -1;
    uint64_t *vector = e.pivots + matrix->rows * e.words;
    memset(matrix->dependencies, 0, matrix->columns * sizeof(uint64_t));

    int found = 0;
    for (size_t c = 0; c < matrix->columns && found < 64; c++) {
        memset(vector, 0, e.words * sizeof *vector);
        vector[c / 64] = (uint64_t)1 << c % 64;
        for (size_t i = matrix->start[c]; i < matrix->start[c + 1]; i++)
            vector[e.history_words + matrix->entries[i] / 64] |= (uint64_t)1
                                                                 << matrix->entries[i] % 64;
        if (!reduce(&e, vector))
            continue;
        for (size_t j = 0; j <= c; j++)
            matrix->dependencies[j] |= (vector[j / 64] >> j % 64 & 1) << found;
        found++;
    }
    free(e.pivots);
    return found;
}
