#include "primes/checker.h"

#include <pfactor.h>

/* Sieving this many numbers costs about as much as one test. */
enum { WIDEST_STEP = 400 };

void pfactor__checker_start(pf_prime_checker *checker)
{
    pfactor__sieve_start(&checker->sieve, 3, PF_MAX_FIRST_BOUND);
    checker->passed = 0;
    checker->next = 2;
}

bool pfactor__checker_is_prime(pf_prime_checker *checker, uint64_t n)
{
    if (n <= checker->passed || n > checker->next + WIDEST_STEP || n > PF_MAX_FIRST_BOUND / 2)
        return pfactor_is_prime_u64(n);
    while (checker->next < n) {
        checker->passed = checker->next;
        checker->next = pfactor__sieve_next(&checker->sieve);
    }
    return n == checker->next;
}
