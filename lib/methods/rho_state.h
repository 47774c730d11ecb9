/* What the files of rho share. */
#ifndef PF_METHODS_RHO_STATE_H
#define PF_METHODS_RHO_STATE_H

#include "methods/rho.h"
#include "methods/ring.h"

typedef struct pf_rho pf_rho;

/*
 * The inner loops, for one size of n. Each takes `count` >= 1 steps. Those that compare leave the
 * product of their differences in `product`.
 */
typedef struct {
    /* Moves next_a. */
    void (*run)(pf_rho *rho, uint64_t count);
    /* Moves next_a, and compares it with next_b. */
    void (*chase)(pf_rho *rho, uint64_t count);
    /* Moves next_a once and next_b twice, and compares them. */
    void (*race)(pf_rho *rho, uint64_t count);
    /* Fills the elements that follow `last`. */
    void (*extend)(pf_rho *rho, uint64_t *last, uint64_t count);
    /* Compares left[i] with right[i stride]. */
    void (*compare)(pf_rho *rho, const uint64_t *left, const uint64_t *right, size_t stride,
                    uint64_t count);
} pf_rho_loops;

struct pf_rho {
    pfactor_rho_variant variant;
    int64_t increment; /* the a of x^2 + a */
    pfactor_map map;
    void *map_user;

    pf_field ring;
    const pf_rho_loops *loops;
    uint64_t *elements;        /* one block for those below */
    uint64_t *constant, *x0;   /* `increment` and the start */
    uint64_t *a, *b;           /* the latest step's pair */
    uint64_t *next_a, *next_b; /* the pair after a batch, which may yet be taken back */
    uint64_t *product, *difference;
    mpz_t d; /* the latest step's gcd */
    mpz_t argument, image;

    /* x[0], x[1], ... A checkpoint leaves them out, and they are worked out again. */
    uint64_t *sequence;
    size_t held, capacity;

    /* All pairs: a is x[j], which has met `met` earlier elements, and is not in `sequence` yet. */
    uint64_t j, met;
    bool repeated; /* a was drawn before */
    uint64_t draws, generator;
    uint64_t replay_generator; /* for working the sequence out again */
};

const pf_rho_loops *pfactor__rho_loops(const pf_rho *rho);

pfactor_status pfactor__rho_advance(pf_job *job, pf_env *env, uint64_t last_step);

static inline bool pf_rho_takes_all_pairs(const pf_rho *rho)
{
    return rho->variant == PFACTOR_RHO_RANDOM || rho->variant == PFACTOR_RHO_TORTOISE;
}

/* The lap of L steps is steps L to 2L - 1. This is the L of a step, counted from 1. */
static inline uint64_t pf_rho_lap(uint64_t step)
{
    return (uint64_t)1 << (63 - __builtin_clzll(step));
}

/* The first step of a lap that makes a comparison. */
static inline uint64_t pf_rho_first_comparison(const pf_rho *rho, uint64_t lap)
{
    return rho->variant == PFACTOR_RHO_BRENT ? lap + lap / 2 : lap;
}

#endif
