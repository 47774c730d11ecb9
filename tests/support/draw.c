#include "support/draw.h"

bool gmp_says_prime(uint64_t n)
{
    mpz_t z;
    mpz_init(z);
    pf_set_u64(z, n);
    bool prime = mpz_probab_prime_p(z, 1);
    mpz_clear(z);
    return prime;
}

void draw_integer(mpz_ptr z, uint64_t *seed, size_t bits)
{
    mpz_t half;
    mpz_init(half);
    mpz_setbit(half, bits - 1);
    pfactor__random_below(z, seed, half);
    mpz_add(z, z, half);
    mpz_clear(half);
}

void draw_prime(mpz_ptr p, uint64_t *seed, size_t bits)
{
    do {
        draw_integer(p, seed, bits);
        mpz_nextprime(p, p);
    } while (pf_bits(p) != bits);
}

void draw_semiprime(mpz_ptr n, mpz_ptr p, uint64_t *seed, size_t bits, size_t p_bits)
{
    mpz_t first, second;
    mpz_inits(first, second, NULL);
    for (size_t attempt = 0;; attempt++) {
        /* The smallest sizes may have no product of the right length without the extra bit. */
        draw_prime(first, seed, p_bits);
        draw_prime(second, seed, bits - p_bits + (attempt > 100));
        mpz_mul(n, first, second);
        if (pf_bits(n) == bits && mpz_cmp(first, second) != 0)
            break;
    }
    if (p)
        mpz_set(p, first);
    mpz_clears(first, second, NULL);
}
