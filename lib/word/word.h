/* What the parts of the word-size factoring share. */
#ifndef PF_WORD_WORD_H
#define PF_WORD_WORD_H

#include "arith/wide.h"

#include <math.h>
#include <pfactor.h>
#include <stdbool.h>

/* The square root of n if that is a whole number, and otherwise 0. */
static inline uint64_t pf_exact_root(uint64_t n)
{
    uint64_t root = (uint64_t)(int64_t)(sqrt((double)n) + 0.5);
    return root * root == n ? root : 0;
}

/* gcd(a, n) for odd n. */
static inline uint64_t pf_gcd_odd(uint64_t a, uint64_t n)
{
    if (a == 0)
        return n;
    a >>= __builtin_ctzll(a);
    while (a != n) {
        int twos = __builtin_ctzll(a - n);
        uint64_t larger = a > n ? a : n;
        n = a > n ? n : a;
        a = (larger - n) >> twos;
    }
    return n;
}

/* The least prime factor of an odd n above 1. It is slow, but it cannot fail. */
uint64_t pfactor__word_least_divisor(uint64_t n);

#endif
