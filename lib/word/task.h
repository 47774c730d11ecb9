/* A composite on its way to being split, and the rounds of curves that split it. */
#ifndef PF_WORD_TASK_H
#define PF_WORD_TASK_H

#include "word/ecm.h"
#include "word/prime.h"
#include "word/trial.h"

enum { PF_WORD_MAX_ENGINES = 3 };

typedef struct {
    const pf_word_trial *trial;
    pf_word_climb *climb;                               /* NULL: primality is tested one by one */
    const pf_word_engine *engines[PF_WORD_MAX_ENGINES]; /* by rising size, up to 64 bits */
    const pf_trial_table *table;
    uint64_t prime_below; /* what trial division leaves is prime if it is below this */
} pf_word_kernels;

/* Those of this process's back end. */
const pf_word_kernels *pfactor__word_kernels(void);

typedef struct {
    pfactor_u64_factors *out;
    uint64_t n;       /* has no prime that trial division tries */
    uint16_t curves;  /* tried so far */
    uint8_t level;    /* of the next round, once it is capped */
    uint8_t exponent; /* n counts this many times */
} pf_word_task;

static inline pf_word_task pf_word_task_of(pfactor_u64_factors *out, uint64_t n)
{
    return (pf_word_task){.out = out, .n = n, .level = 2, .exponent = 1};
}

/* Takes square roots, and records n if its size shows that it is prime. Returns whether it did. */
bool pfactor__word_settle(const pf_word_kernels *k, pf_word_task *task);

/* Records the task's n as a prime. */
void pfactor__word_record(const pf_word_task *task);

/* The index of the engine for n. */
size_t pfactor__word_engine_for(const pf_word_kernels *k, uint64_t n);

/* Lowers the level to the highest that suits n, for a round that gives it so many curves. */
void pfactor__word_cap_level(pf_word_task *task, size_t curves);

/*
 * Runs one round on composite tasks of one engine and level, which share the lanes. Returns the
 * mask of those that were split: the smaller part is then finished, and n is the untested larger
 * part.
 */
uint32_t pfactor__word_round(const pf_word_kernels *k, pf_word_task *const *tasks, size_t count);

/* Factors the task's n completely, on its own. */
void pfactor__word_finish(const pf_word_kernels *k, pf_word_task task);

#endif
