#include "methods/smooth_candidate.h"

#include "base/integer.h"
#include "base/memory.h"
#include "base/random.h"

enum { MAX_DRAWS = 4096, MAX_REPEATS = 32 };

uint64_t pfactor__candidate_count(const pf_candidate *candidate)
{
    /* p - 1 = 2^a 3^b with a >= 1, so there is one p for each b with 3^b < 2^(bits - 1). */
    if (candidate->factor_bits == 2)
        return (uint64_t)(candidate->bits - 1) * 630929753571 / 1000000000000 + 1;
    /* About one in bits / 3 is prime, so a search this long does not miss by chance. */
    return 64 * (uint64_t)candidate->bits + 1024;
}

static void list_powers_of_two_and_three(pf_candidate *candidate, uint64_t index)
{
    uint64_t count = pfactor__candidate_count(candidate), state = candidate->seed;
    size_t threes = (size_t)((pf_random(&state) % count + index) % count);
    mpz_ui_pow_ui(candidate->p, 3, threes);
    size_t twos = candidate->bits - pf_bits(candidate->p);
    mpz_mul_2exp(candidate->p, candidate->p, twos);
    while (candidate->count < threes + twos) {
        candidate->factors[candidate->count] = candidate->count < threes ? 3 : 2;
        candidate->count++;
    }
}

static uint64_t draw_prime(uint64_t *state, size_t most_bits)
{
    for (unsigned draw = 0; draw < MAX_DRAWS; draw++) {
        uint64_t q = pf_random(state) >> (64 - most_bits);
        if (pfactor_is_prime_u64(q))
            return q;
    }
    return 2;
}

/* Whether one more q would give `product` a prime power of over `most_bits` bits. */
static bool is_used_up(mpz_srcptr product, uint64_t q, size_t most_bits, mpz_ptr scratch)
{
    uint64_t power = q;
    while (power <= (UINT64_MAX >> (64 - most_bits)) / q)
        power *= q;
    pf_set_u64(scratch, power);
    return mpz_divisible_p(product, scratch);
}

static int compare_descending(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a < b) - (a > b);
}

/*
 * Factors are single words, so that their own primality is exact. While it can, the search keeps
 * the prime powers of p - 1 short too, so that the p - 1 method finds p with its default bounds.
 */
static void draw_factors(pf_candidate *candidate, uint64_t index)
{
    uint64_t state = candidate->seed;
    state = pf_random(&state) + index;
    state = pf_random(&state);
    size_t most_bits = PF_MIN(candidate->factor_bits, 64);
    unsigned patience = index < 8 * (uint64_t)candidate->bits ? MAX_REPEATS : 0, repeats = 0;
    mpz_t next;
    mpz_init(next);
    mpz_set_ui(candidate->p, 2);
    candidate->factors[candidate->count++] = 2;
    for (size_t room; (room = candidate->bits - pf_bits(candidate->p)) > 0;) {
        uint64_t q = draw_prime(&state, PF_MIN(most_bits, room + 1));
        if (repeats < patience) {
            repeats = is_used_up(candidate->p, q, most_bits, next) ? repeats + 1 : 0;
            if (repeats)
                continue;
        }
        pf_set_u64(next, q);
        mpz_mul(next, next, candidate->p);
        if (pf_bits(next) > candidate->bits) {
            q = 2;
            mpz_mul_2exp(next, candidate->p, 1);
        }
        mpz_swap(candidate->p, next);
        candidate->factors[candidate->count++] = q;
    }
    mpz_clear(next);
    qsort(candidate->factors, candidate->count, sizeof *candidate->factors, compare_descending);
}

void pfactor__candidate_draw(pf_candidate *candidate, uint64_t index)
{
    candidate->count = 0;
    if (candidate->factor_bits == 2)
        list_powers_of_two_and_three(candidate, index);
    else
        draw_factors(candidate, index);
    mpz_add_ui(candidate->p, candidate->p, 1);
}
