/* Perfect powers. */
#ifndef PF_PRIMES_POWER_H
#define PF_PRIMES_POWER_H

#include <pfactor.h>

/* Writes n >= 2 as root^e with the largest e, and returns e: 1 if n is no perfect power. */
uint64_t pfactor__perfect_power(mpz_ptr root, mpz_srcptr n);

#endif
