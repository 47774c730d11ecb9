/* Arithmetic modulo one prime of the factor base. */
#ifndef PF_SIQS_MODULAR_H
#define PF_SIQS_MODULAR_H

#include <stdint.h>

static inline uint32_t pf_qs_mul(uint32_t a, uint32_t b, uint32_t p)
{
    return (uint32_t)((uint64_t)a * b % p);
}

static inline uint32_t pf_qs_power(uint32_t a, uint32_t exponent, uint32_t p)
{
    uint32_t result = 1;
    for (; exponent; exponent >>= 1, a = pf_qs_mul(a, a, p))
        result = pf_qs_mul(result, exponent & 1 ? a : 1, p);
    return result;
}

#endif
