/* Changes to a list of factors that keep its product. Each is false if memory ran out. */
#ifndef PF_STRATEGY_PIECES_H
#define PF_STRATEGY_PIECES_H

#include "job/factors.h"

/* Replaces entry i, which fits a word, by its primes. */
bool pfactor__split_word(pf_factors *list, size_t i);

/* Replaces entry i by its root, if it is a perfect power, and notes that this was tried. */
void pfactor__split_power(pf_factors *list, size_t i);

/* Replaces entry i by the pieces that its proper divisor d cuts it into. */
bool pfactor__split_by(pf_factors *list, size_t i, mpz_srcptr d);

/*
 * Takes the primes from *next to below `bound` out of the last entry. It moves *next on, to
 * `bound` unless it had to pause.
 */
bool pfactor__split_small_primes(pf_factors *list, const pf_env *env, uint64_t *next,
                                 uint64_t bound);

#endif
