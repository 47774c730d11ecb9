#include "siqs/relations.h"

#include "base/memory.h"

/* An edge deeper in its tree than this is dropped: its cycles would be too heavy to use. */
enum { MAX_DEPTH = 64 };

enum { FIRST_RELATIONS = 1 << 16 };

static const uint32_t END = 0; /* of a chain; links to relations are one more than their place */

bool pfactor__siqs_relations_start(pf_qs_relations *relations, size_t expected)
{
    unsigned bits = 8;
    while (((size_t)1 << bits) < expected)
        bits++;
    /* Room is taken in few pieces: growing in many would cost a small job a tenth of its time. */
    size_t first = PF_MIN(expected, FIRST_RELATIONS);
    if (!pfactor__reserve(&relations->words, &relations->word_capacity, 32 * first,
                          sizeof(uint32_t)) ||
        !pfactor__reserve(&relations->cycles, &relations->cycle_capacity, first,
                          sizeof(uint32_t)) ||
        !pfactor__reserve(&relations->vertices, &relations->vertex_capacity, first,
                          sizeof(pf_qs_vertex)))
        return false;
    relations->by_y = calloc((size_t)2 << bits, sizeof(uint32_t));
    if (!relations->by_y)
        return false;
    relations->by_prime = relations->by_y + ((size_t)1 << bits);
    relations->hash_bits = bits;
    relations->vertices[0] = (pf_qs_vertex){.prime = 1};
    relations->vertex_count = 1;
    return true;
}

void pfactor__siqs_relations_clear(pf_qs_relations *relations)
{
    free(relations->words);
    free(relations->vertices);
    free(relations->cycles);
    free(relations->by_y);
}

double pfactor__siqs_relations_bytes(const pf_qs_relations *relations)
{
    double words = (double)relations->word_count + (double)relations->cycle_words +
                   (double)((size_t)2 << relations->hash_bits);
    return words * sizeof(uint32_t) + (double)relations->vertex_count * sizeof(pf_qs_vertex);
}

static uint32_t hash(const pf_qs_relations *relations, uint32_t key)
{
    return key * UINT32_C(0x9e3779b1) >> (32 - relations->hash_bits);
}

static uint32_t *chain_of_y(pf_qs_relations *relations, const pf_qs_relation *relation)
{
    uint32_t key = 0;
    for (size_t i = 0; i < relation->y_words; i++)
        key ^= relation->data[relation->factor_count + i];
    return &relations->by_y[hash(relations, key)];
}

static bool chain_holds(const pf_qs_relations *relations, uint32_t link,
                        const pf_qs_relation *relation)
{
    while (link != END) {
        const pf_qs_relation *other = pf_qs_relation_at(relations, link - 1);
        if (other->y_words == relation->y_words &&
            memcmp(other->data + other->factor_count, relation->data + relation->factor_count,
                   relation->y_words * sizeof(uint32_t)) == 0)
            return true;
        link = other->next;
    }
    return false;
}

static uint32_t vertex_of(pf_qs_relations *relations, uint32_t prime)
{
    if (prime == 1)
        return 0;
    uint32_t *head = &relations->by_prime[hash(relations, prime)];
    for (uint32_t v = *head; v != END; v = relations->vertices[v].next)
        if (relations->vertices[v].prime == prime)
            return v;
    uint32_t fresh = (uint32_t)relations->vertex_count++;
    relations->vertices[fresh] = (pf_qs_vertex){.prime = prime, .next = *head, .parent = fresh};
    return *head = fresh;
}

/* From a vertex up to its root. */
typedef struct {
    uint32_t vertex[MAX_DEPTH + 1];
    size_t depth;
} path;

static bool climb(const pf_qs_vertex *vertices, uint32_t v, path *up)
{
    for (up->depth = 0; up->depth <= MAX_DEPTH; up->depth++, v = vertices[v].parent) {
        up->vertex[up->depth] = v;
        if (vertices[v].parent == v)
            return true;
    }
    return false;
}

/* Hangs a tree by the foot of the path, which is turned round, from a vertex of another. */
static void graft(pf_qs_vertex *vertices, const path *up, uint32_t parent, uint32_t edge)
{
    for (size_t i = 0; i <= up->depth; i++) {
        pf_qs_vertex *vertex = &vertices[up->vertex[i]];
        uint32_t old_edge = vertex->edge;
        vertex->parent = parent;
        vertex->edge = edge;
        parent = up->vertex[i];
        edge = old_edge;
    }
}

/* Along the new edge, up from its second end to where the paths meet, and down to its first. */
static void add_cycle(pf_qs_relations *relations, const path *up, uint32_t edge)
{
    size_t first = up[0].depth, second = up[1].depth;
    while (first > 0 && second > 0 && up[0].vertex[first - 1] == up[1].vertex[second - 1]) {
        first--;
        second--;
    }
    uint32_t *cycle = relations->cycles + relations->cycle_words;
    size_t length = 0;
    cycle[++length] = edge;
    for (size_t i = 0; i < second; i++)
        cycle[++length] = relations->vertices[up[1].vertex[i]].edge;
    while (first-- > 0)
        cycle[++length] = relations->vertices[up[0].vertex[first]].edge;
    cycle[0] = (uint32_t)length;
    relations->cycle_words += length + 1;
    relations->cycle_count++;
    relations->full_count += length == 1;
}

static bool make_room(pf_qs_relations *relations, size_t words)
{
    enum { CYCLE_WORDS = 2 * MAX_DEPTH + 2 };
    size_t total = relations->word_count + words;
    return total < UINT32_MAX &&
           pfactor__reserve(&relations->words, &relations->word_capacity, total,
                            sizeof(uint32_t)) &&
           pfactor__reserve(&relations->vertices, &relations->vertex_capacity,
                            relations->vertex_count + 2, sizeof(pf_qs_vertex)) &&
           pfactor__reserve(&relations->cycles, &relations->cycle_capacity,
                            relations->cycle_words + CYCLE_WORDS, sizeof(uint32_t));
}

bool pfactor__siqs_relations_add(pf_qs_relations *relations, const pf_qs_relation *relation)
{
    uint32_t *chain = chain_of_y(relations, relation);
    if (chain_holds(relations, *chain, relation)) {
        relations->duplicate_count++;
        return true;
    }
    size_t words = pf_qs_relation_words(relation);
    if (!make_room(relations, words))
        return false;
    path up[2];
    for (size_t end = 0; end < 2; end++)
        if (!climb(relations->vertices, vertex_of(relations, relation->large[end]), &up[end]))
            return true;

    uint32_t place = (uint32_t)relations->word_count;
    pf_qs_relation *copy = memcpy(relations->words + place, relation, words * sizeof(uint32_t));
    copy->next = *chain;
    *chain = place + 1;
    relations->word_count += words;
    relations->count++;

    uint32_t root[2] = {up[0].vertex[up[0].depth], up[1].vertex[up[1].depth]};
    if (root[0] == root[1]) {
        add_cycle(relations, up, place);
    } else { /* 1 stays a root, since most cycles pass through it */
        size_t moved = root[0] == 0 || (root[1] != 0 && up[1].depth < up[0].depth);
        graft(relations->vertices, &up[moved], up[!moved].vertex[0], place);
    }
    return true;
}
