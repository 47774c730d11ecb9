/* Seeded inputs for the tests and the benchmark. Primality here is GMP's, not the library's. */
#ifndef TESTS_DRAW_H
#define TESTS_DRAW_H

#include "base/integer.h"
#include "base/random.h"

bool gmp_says_prime(uint64_t n);

/* Each result has exactly `bits` bits. */
void draw_integer(mpz_ptr z, uint64_t *seed, size_t bits);
void draw_prime(mpz_ptr p, uint64_t *seed, size_t bits);
/* n = p q for distinct primes, where p has `p_bits` >= 3 bits. p may be NULL. */
void draw_semiprime(mpz_ptr n, mpz_ptr p, uint64_t *seed, size_t bits, size_t p_bits);

#endif
