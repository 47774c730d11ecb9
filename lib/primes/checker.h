/* Tests words for primality, at the sieve's price for as long as they rise from 2 in small steps.
 */
#ifndef PF_PRIMES_CHECKER_H
#define PF_PRIMES_CHECKER_H

#include "primes/sieve.h"

#include <stdbool.h>

typedef struct {
    uint64_t passed, next; /* two consecutive primes; 0 and 2 at first */
    pf_sieve sieve;
} pf_prime_checker;

void pfactor__checker_start(pf_prime_checker *checker);
bool pfactor__checker_is_prime(pf_prime_checker *checker, uint64_t n);

#endif
