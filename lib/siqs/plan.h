/*
 * How a factor base is sieved: tables and thresholds that all threads share and none changes.
 * "Medium" primes fit in 15 bits and are sieved block by block. The rest go through buckets.
 */
#ifndef PF_SIQS_PLAN_H
#define PF_SIQS_PLAN_H

#include "siqs/base.h"
#include "siqs/params.h"

enum {
    PF_QS_MAX_A_PRIMES = 20,
    PF_QS_POSITION_BITS = 20, /* a bucket entry: a position, below the prime's place in its slice */
    PF_QS_SLICE = 1 << (32 - PF_QS_POSITION_BITS),
    PF_QS_MAX_SLICES = 64,
    PF_QS_STAGE = 2560, /* the most entries that are dealt to the buckets at once */
    PF_QS_MARK = 128    /* a byte of the sieve that reaches this is a candidate */
};

/* A run of bucket primes that share one logarithm. */
typedef struct {
    uint32_t first, end;
    uint8_t log;
} pf_qs_slice;

typedef struct {
    const pf_qs_base *base;
    uint64_t seed;
    double d;           /* D, roughly */
    uint64_t d_quarter; /* D / 4 rounded down, mod 2^64 */
    bool d_is_odd;

    uint32_t interval, block_size, blocks;
    uint32_t block_reach; /* loops run past the block, rather than test each hit, up to here */
    uint32_t unsieved, medium;
    uint32_t sparse; /* medium primes from here on have few hits, and share a log in each group */
    uint32_t bucket_capacity;
    uint32_t slice_count;
    pf_qs_slice slices[PF_QS_MAX_SLICES];

    /* For each medium prime. It divides a 16-bit v just if v * inverse mod 2^16 <= limit. */
    uint16_t *prime, *inverse, *limit;
    uint16_t *block_shift; /* the block size mod p */
    uint8_t *log;

    double scale;         /* the units of a logarithm in one bit */
    uint8_t blank;        /* a byte of the sieve before any prime is added */
    double cofactor_bits; /* what a candidate may have left after the base's primes */
    uint32_t large_bound;
    uint64_t pair_floor, pair_bound; /* cofactors between these may be two large primes */

    /* A is a product of `a_primes` primes from `pool`, a list of medium primes by index. */
    double a_target;
    uint32_t a_primes;
    uint16_t *pool;
    uint32_t pool_size, pool_first, pool_choices;

    void *memory;
} pf_qs_plan;

/* False if memory ran out. The base is complete, and outlives the plan. The owner frees `memory`.
 */
bool pfactor__siqs_plan(pf_qs_plan *plan, const pf_qs_base *base, const pf_qs_params *params,
                        mpz_srcptr d, uint64_t seed);

#endif
