/*
 * The self-initialising quadratic sieve. With a small multiplier k and D = kn = B^2 - 4AC, each
 * polynomial g(x) = Ax^2 + Bx + C gives (2Ax + B)^2 - D = 4A g(x). Values that factor over small
 * primes multiply to congruent squares, which split n.
 *
 * The divisor is always the smallest prime of n, so it cannot depend on the relations found.
 */
#ifndef PF_SIQS_SIQS_H
#define PF_SIQS_SIQS_H

#include "job/job.h"

/* Every number of up to PF_SIQS_MAX_BITS bits is within the limit on digits. */
enum { PF_SIQS_MAX_DIGITS = 120, PF_SIQS_MAX_BITS = 398 };

extern const pf_method pfactor__siqs_method;

/* PFACTOR_OK, or PFACTOR_ERROR_LIMIT if n has too many digits. It allocates nothing. */
pfactor_status pfactor__siqs_setup(pf_job *job, pf_env *env);

#endif
