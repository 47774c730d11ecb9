/* The sieve's tuning. Nothing in a checkpoint depends on it. */
#ifndef PF_SIQS_PARAMS_H
#define PF_SIQS_PARAMS_H

#include <stddef.h>
#include <stdint.h>

enum {
    PF_QS_LANES = 32, /* kernels take primes in groups of this many */
    PF_QS_BLOCK_BITS = 15,
    PF_QS_BLOCK = 1 << PF_QS_BLOCK_BITS, /* what is sieved at once, to stay in the L1 cache */
    PF_QS_MAX_BLOCKS = 32,
    PF_QS_MAX_PRIMES = 140000, /* keeps them below 2^22, as the kernels need */
    PF_QS_MAX_UNSIEVED = 256
};

typedef struct {
    uint32_t primes;    /* odd primes in the factor base: a multiple of PF_QS_LANES */
    uint32_t interval;  /* values of x for each polynomial: whole blocks, or part of one */
    uint32_t unsieved;  /* an even number of the smallest, which are tried on candidates instead */
    uint32_t allowance; /* the bits that these are hoped to supply */
    uint32_t large_factor; /* a large prime is at most this many times the base's last */
    uint32_t pair_bits;    /* the size of a product of two large primes; 0: only one is allowed */
} pf_qs_params;

/* For an n of `bits` bits. Each `level` above 0 enlarges the factor base. */
pf_qs_params pfactor__siqs_params(size_t bits, unsigned level);

#endif
