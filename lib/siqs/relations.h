/*
 * The relations, and their cycles. A relation says y^2 - D = (its rows' factors) large[0] large[1].
 * It is an edge between its large primes, with 1 for one that is absent, and along a cycle of
 * edges the large primes multiply to a square. A spanning forest is kept as the edges come in, so
 * each new edge either joins two trees or gives its cycle at once.
 */
#ifndef PF_SIQS_RELATIONS_H
#define PF_SIQS_RELATIONS_H

#include "base/env.h"

#include <string.h>

enum {
    PF_QS_MAX_Y_BITS = 384,
    PF_QS_MAX_FACTORS = 256,
    PF_QS_HEADER_WORDS = 4,
    PF_QS_MAX_RELATION_WORDS = PF_QS_HEADER_WORDS + PF_QS_MAX_Y_BITS / 32 + PF_QS_MAX_FACTORS,
    PF_QS_MAX_RELATION_BYTES = 4 * PF_QS_MAX_RELATION_WORDS
};

/* Relations lie end to end in an array of words, and are known by their place in it. */
typedef struct {
    uint32_t next; /* in its chain of the table of y */
    uint32_t large[2];
    uint16_t factor_count, y_words;
    uint32_t data[]; /* a row for each factor, with repeats; then the limbs of |y| */
} pf_qs_relation;

typedef struct {
    uint32_t prime, next;
    uint32_t parent, edge; /* a root is its own parent */
} pf_qs_vertex;

/* Starts as all zeros. */
typedef struct {
    uint32_t *words;
    size_t word_count, word_capacity;
    pf_qs_vertex *vertices; /* the first stands for 1 */
    size_t vertex_count, vertex_capacity;
    uint32_t *cycles; /* each is a length, then the places of its relations in order around it */
    size_t cycle_words, cycle_capacity;

    /* Heads of hash chains. They never grow, since rehashing could not pause. */
    uint32_t *by_y, *by_prime;
    unsigned hash_bits;

    size_t count, full_count, cycle_count; /* a full relation is a cycle of length 1 */
    size_t duplicate_count;
} pf_qs_relations;

/* Prepares for about `expected` relations. False if memory ran out. */
bool pfactor__siqs_relations_start(pf_qs_relations *relations, size_t expected);
void pfactor__siqs_relations_clear(pf_qs_relations *relations);

/* Adds a copy, unless its y is known. False, with no change, if memory ran out. */
bool pfactor__siqs_relations_add(pf_qs_relations *relations, const pf_qs_relation *relation);

double pfactor__siqs_relations_bytes(const pf_qs_relations *relations);

static inline const pf_qs_relation *pf_qs_relation_at(const pf_qs_relations *relations,
                                                      size_t place)
{
    return (const pf_qs_relation *)(relations->words + place);
}

static inline size_t pf_qs_relation_words(const pf_qs_relation *relation)
{
    return (size_t)PF_QS_HEADER_WORDS + relation->factor_count + relation->y_words;
}

/* The factors must be in place first. */
static inline void pf_qs_relation_set_y(pf_qs_relation *relation, mpz_srcptr y)
{
    size_t bytes = mpz_size(y) * sizeof(mp_limb_t);
    relation->y_words = (uint16_t)(bytes / sizeof(uint32_t));
    memcpy(relation->data + relation->factor_count, mpz_limbs_read(y), bytes);
}

static inline void pf_qs_relation_get_y(mpz_ptr y, const pf_qs_relation *relation)
{
    size_t bytes = relation->y_words * sizeof(uint32_t);
    mp_size_t limbs = (mp_size_t)(bytes / sizeof(mp_limb_t));
    memcpy(mpz_limbs_write(y, limbs + 1), relation->data + relation->factor_count, bytes);
    mpz_limbs_finish(y, limbs);
}

#endif
