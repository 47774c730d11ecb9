/* The loops that differ by back end. Given the same input, all give the same output. */
#ifndef PF_SIQS_KERNELS_H
#define PF_SIQS_KERNELS_H

#include "siqs/family.h"

/* Lists that kernels write need this many entries to spare. */
enum { PF_QS_SPARE = 64 };

enum { PF_QS_SEARCH = 2048 };

/*
 * For each prime, the two positions in [0, p) where it divides g(position - M), and a row of steps
 * for each term of B. The last term never changes sign, so its row is zero: the move to a family's
 * first member. Medium primes keep their second roots `plan->medium` entries after the first.
 */
typedef struct {
    uint16_t *medium, *medium_steps;
    uint32_t *large[2], *large_steps;
} pf_qs_roots;

/* Bucket b starts at entry b * plan->bucket_capacity. A full bucket drops entries. */
typedef struct {
    uint32_t *entries;
    uint32_t (*ends)[PF_QS_MAX_BLOCKS]; /* the size of each bucket after each slice */
} pf_qs_buckets;

/* One block after sieving, and g as a function of the position in it. */
typedef struct {
    const uint8_t *bytes;
    const uint16_t *roots; /* of the medium primes */
    const uint8_t *log;
    float zero[2];    /* where g vanishes */
    uint16_t a, b, c; /* mod 2^16 */
    int32_t offset;   /* a byte must reach this plus the logarithm of the odd part of g / A */
} pf_qs_block;

typedef struct {
    /* x[i] = x[i]^exponent[i] mod prime[i], for PF_QS_LANES primes below 2^22. */
    void (*power)(uint32_t *x, const uint32_t *exponent, const uint32_t *prime);

    /* Sets the roots and steps for the first member of a family. */
    void (*first_roots)(const pf_qs_plan *plan, const pf_qs_family *family, pf_qs_roots *roots);

    /* Moves both roots of each medium prime by its step. `to` may be `from`. */
    void (*move_medium)(const pf_qs_plan *plan, uint16_t *to, const uint16_t *from,
                        const uint16_t *step, bool up);

    /* Moves the roots of the other primes, and lists where they fall in each block. */
    void (*fill_buckets)(const pf_qs_plan *plan, pf_qs_roots *roots, pf_qs_move move,
                         pf_qs_buckets *buckets);

    /*
     * Adds log[i] at each hit of the medium primes that are sieved. log[i] is the plan's, or 0.
     * Bytes from the end of the block to plan->block_reach are spoilt.
     */
    void (*add_medium)(const pf_qs_plan *plan, uint8_t *bytes, const uint16_t *roots,
                       const uint8_t *log);

    /* Lists the bytes that reach PF_QS_MARK. `size` is a multiple of 64, and at most a block. */
    size_t (*scan)(const uint8_t *bytes, size_t size, uint16_t *positions);

    /* Keeps the positions that still look smooth, given the unsieved primes and the size of g. */
    size_t (*screen)(const pf_qs_plan *plan, const pf_qs_block *block, uint16_t *positions,
                     size_t count);

    /* Lists by index the medium primes that have a root at a position. */
    size_t (*medium_divisors)(const pf_qs_plan *plan, const uint16_t *roots, uint16_t position,
                              uint16_t *indices);

    /*
     * Lists by place the entries of a bucket that are at any of the positions. `count` is at most
     * PF_QS_SEARCH, and entries are read up to the next multiple of 64.
     */
    size_t (*find_entries)(const uint32_t *entries, size_t count, const uint16_t *positions,
                           size_t position_count, uint16_t *places);
} pf_qs_kernels;

extern const pf_qs_kernels pfactor__siqs_kernels_portable, pfactor__siqs_kernels_avx2,
    pfactor__siqs_kernels_avx512;

/* Those of the back end in use. */
const pf_qs_kernels *pfactor__siqs_kernels(void);

#endif
