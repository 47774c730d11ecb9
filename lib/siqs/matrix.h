/*
 * The sparse matrix over GF(2), with a row for each factor and a column for each cycle, and the
 * two ways to find its dependencies. Up to 64 of these are given as a word for each column, whose
 * bit j says whether the column is in dependency j.
 */
#ifndef PF_SIQS_MATRIX_H
#define PF_SIQS_MATRIX_H

#include "siqs/relations.h"

/* While it is filtered, a matrix has room for this many columns and terms for each cycle. */
enum { PF_QS_COLUMN_ROOM = 2, PF_QS_TERM_ROOM = 4 };

/* Starts as all zeros. */
typedef struct {
    uint32_t rows, columns;
    uint32_t *start; /* column c is entries[start[c]] up to entries[start[c + 1]] */
    uint32_t *entries;
    size_t entry_capacity;
    uint32_t *weight; /* of each row */
    uint64_t *dependencies;

    /* Filtering replaces columns by sums. A term is one of the cycles, or a sum of two terms. */
    uint32_t cycles, terms;
    uint32_t *cycle;         /* the place of each in the list of cycles */
    uint32_t (*summands)[2]; /* of each term after the cycles */
    uint32_t *term;          /* of each column */

    uint8_t *parity; /* of each row; all zero between columns */
    size_t next_cycle;
    void *memory;
} pf_qs_matrix;

/* Prepares for the newest cycles, as many as can be of use. False if memory ran out. */
bool pfactor__siqs_matrix_start(pf_qs_matrix *matrix, const pf_qs_relations *relations,
                                uint32_t rows);
void pfactor__siqs_matrix_clear(pf_qs_matrix *matrix);

/* Adds some columns, until next_cycle is the end of the cycles. False if memory ran out. */
bool pfactor__siqs_matrix_extend(pf_qs_matrix *matrix, const pf_qs_relations *relations);

/* Appends the sum of two columns. False, with no change, if memory ran out. */
bool pfactor__siqs_matrix_add_sum(pf_qs_matrix *matrix, uint32_t a, uint32_t b);

/*
 * One sweep of filtering, which eliminates light rows and loses no dependency. Returns how many
 * columns it saved, or -1 if memory ran out; the matrix is sound either way.
 */
int32_t pfactor__siqs_filter(pf_qs_matrix *matrix);

/* Turns the dependencies among columns into dependencies among the cycles. */
void pfactor__siqs_unfilter(pf_qs_matrix *matrix);

/* Columns less rows in use: there are at least this many dependencies. */
int32_t pfactor__siqs_matrix_excess(const pf_qs_matrix *matrix);

/* Sets the dependencies by elimination, in cubic time. Returns how many, or -1 without memory. */
int pfactor__siqs_eliminate(pf_qs_matrix *matrix);

/* Montgomery's block Lanczos method. It borrows the matrix, and is freed with free(). */
typedef struct pf_qs_lanczos pf_qs_lanczos;

pf_qs_lanczos *pfactor__siqs_lanczos_new(const pf_qs_matrix *matrix, uint64_t seed);

/* Half of one of about columns / 63 iterations. False once they have ended, well or not. */
bool pfactor__siqs_lanczos_iterate(pf_qs_lanczos *lanczos, unsigned threads);

/* Then sets the dependencies, and returns how many. They are true even after a breakdown. */
int pfactor__siqs_lanczos_finish(pf_qs_lanczos *lanczos, pf_qs_matrix *matrix);

#endif
