/* Finds the i for which (first + i)^2 - kn is a square modulo each of many small numbers. */
#ifndef PF_METHODS_SQUARE_SIEVE_H
#define PF_METHODS_SQUARE_SIEVE_H

#include <pfactor.h>

typedef struct pf_square_sieve pf_square_sieve;

/* A sieve, to be given back with free(), or NULL. Making one takes some tens of microseconds. */
pf_square_sieve *pfactor__square_sieve_new(mpz_srcptr first, mpz_srcptr kn);

/* The least such i with from <= i < end, or `end` if there is none. */
uint64_t pfactor__square_sieve_next(pf_square_sieve *sieve, uint64_t from, uint64_t end);

#endif
