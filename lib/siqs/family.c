#include "siqs/family.h"

#include "arith/wide.h"
#include "base/integer.h"
#include "base/random.h"
#include "siqs/modular.h"

#include <string.h>

void pfactor__siqs_family_init(pf_qs_family *family)
{
    family->member = family->members = 0;
    mpz_init(family->twice_a);
    mpz_init(family->b);
    for (size_t l = 0; l < PF_QS_MAX_A_PRIMES; l++)
        mpz_init(family->twice_term[l]);
}

void pfactor__siqs_family_clear(pf_qs_family *family)
{
    mpz_clear(family->twice_a);
    mpz_clear(family->b);
    for (size_t l = 0; l < PF_QS_MAX_A_PRIMES; l++)
        mpz_clear(family->twice_term[l]);
}

/* Of the places in the pool that are s - 1 mod s, the prime nearest in ratio to `wanted`. */
static uint32_t last_prime(const pf_qs_plan *plan, double wanted)
{
    uint32_t s = plan->a_primes, place = s - 1;
    for (; place + s < plan->pool_size; place += s) {
        double here = plan->prime[plan->pool[place]], next = plan->prime[plan->pool[place + s]];
        if (here * next > wanted * wanted)
            break;
    }
    return plan->pool[place];
}

/*
 * Prime l has a place in the pool that is l mod s, and digit l of the number picks it, so no A
 * comes twice. Each digit is turned by a hash of those before it: families that had most of their
 * primes in common would find the same relations.
 */
static bool choose_primes(uint32_t *index, const pf_qs_plan *plan, uint32_t number)
{
    if (number >= PF_QS_MAX_FAMILIES)
        return false;
    uint32_t s = plan->a_primes, choices = plan->pool_choices;
    uint64_t hash = plan->seed;
    double wanted = plan->a_target;
    for (uint32_t l = 0; l + 1 < s; l++) {
        uint32_t digit = number % choices;
        number /= choices;
        hash = pf_random(&hash);
        uint32_t choice = (digit + (uint32_t)(hash >> 33)) % choices;
        hash += digit;
        index[l] = plan->pool[plan->pool_first + choice * s + l];
        wanted /= plan->prime[index[l]];
    }
    index[s - 1] = last_prime(plan, wanted);
    return number == 0;
}

/* B must have the parity of D, and each term has the parity of its gamma. */
static void choose_gammas(pf_qs_family *family, const pf_qs_plan *plan)
{
    uint32_t s = plan->a_primes, parity = plan->d_is_odd;
    for (uint32_t l = 0; l < s; l++) {
        uint32_t q = plan->prime[family->index[l]], others = 1;
        for (uint32_t j = 0; j < s; j++)
            if (j != l)
                others = others * plan->prime[family->index[j]] % q;
        uint32_t root = plan->base->root[family->index[l]];
        uint32_t gamma = pf_qs_mul(root, pf_qs_power(others, q - 2, q), q);
        bool negate = l + 1 < s ? 2 * gamma > q : (gamma ^ parity) & 1;
        family->gamma[l] = negate ? q - gamma : gamma;
        parity ^= family->gamma[l];
    }
}

/* With B = 2h + e, C = (h^2 + he - floor(D / 4)) / A. */
static void set_coefficients(pf_qs_family *family, const pf_qs_plan *plan)
{
    uint64_t low = pf_get_word(family->b, 0), half = low >> 1 | pf_get_word(family->b, 1) << 63;
    family->b_real = mpz_get_d(family->b);
    family->b_low = mpz_sgn(family->b) < 0 ? -low : low;
    family->c_low = (half * (half + plan->d_is_odd) - plan->d_quarter) * family->a_inverse;
}

bool pfactor__siqs_family_start(pf_qs_family *family, const pf_qs_plan *plan, uint32_t number)
{
    uint32_t s = plan->a_primes, index[PF_QS_MAX_A_PRIMES];
    if (!choose_primes(index, plan, number))
        return false;
    memcpy(family->index, index, s * sizeof *index);
    choose_gammas(family, plan);
    family->member = 0;
    family->members = (uint32_t)1 << (s - 1);

    family->a_low = 1;
    mpz_set_ui(family->twice_a, 2);
    for (uint32_t l = 0; l < s; l++) {
        family->a_low *= plan->prime[index[l]];
        mpz_mul_ui(family->twice_a, family->twice_a, plan->prime[index[l]]);
    }
    family->a_inverse = pf_inverse_word(family->a_low);
    family->a_real = mpz_get_d(family->twice_a) / 2;

    mpz_set_ui(family->b, 0);
    for (uint32_t l = 0; l < s; l++) {
        mpz_divexact_ui(family->twice_term[l], family->twice_a, plan->prime[index[l]]);
        mpz_mul_ui(family->twice_term[l], family->twice_term[l], family->gamma[l]);
        mpz_add(family->b, family->b, family->twice_term[l]);
    }
    mpz_tdiv_q_2exp(family->b, family->b, 1);
    set_coefficients(family, plan);
    return true;
}

pf_qs_move pfactor__siqs_family_next(pf_qs_family *family, const pf_qs_plan *plan)
{
    uint32_t term = (uint32_t)__builtin_ctz(++family->member);
    bool up = (family->member >> term & 2) == 0;
    (up ? mpz_sub : mpz_add)(family->b, family->b, family->twice_term[term]);
    set_coefficients(family, plan);
    return (pf_qs_move){term, up};
}
