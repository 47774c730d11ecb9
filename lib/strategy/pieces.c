#include "strategy/pieces.h"

#include "base/integer.h"
#include "base/memory.h"
#include "primes/power.h"
#include "primes/sieve.h"

bool pfactor__split_word(pf_factors *list, size_t i)
{
    pfactor_u64_factors word;
    pfactor_factor_u64(&word, pf_get_u64(list->items[i].base));
    if (!pfactor__factors_reserve(list, word.count))
        return false;
    pf_factor whole = pfactor__factors_take(list, i);
    for (size_t k = 0; k < word.count; k++) {
        pf_set_u64(whole.base, word.prime[k]);
        pfactor__factors_add(list, whole.base, whole.exponent * word.exponent[k],
                             PFACTOR_KIND_PROVEN_PRIME);
    }
    mpz_clear(whole.base);
    return true;
}

/* Whatever search missed the primes of a number missed those of its pieces. */
static pf_effort inherited(const pf_effort *whole)
{
    return (pf_effort){.level = whole->level,
                       .curves = whole->curves,
                       .pm1_done = whole->pm1_done,
                       .rho_done = whole->rho_done};
}

static void add_piece(pf_factors *list, const pf_factor *whole, mpz_srcptr piece, uint64_t times)
{
    if (mpz_cmp_ui(piece, 1) > 0)
        pfactor__factors_add(list, piece, whole->exponent * times, PFACTOR_KIND_UNTESTED)->effort =
            inherited(&whole->effort);
}

void pfactor__split_power(pf_factors *list, size_t i)
{
    mpz_t root;
    mpz_init(root);
    list->items[i].effort.power_done = true;
    uint64_t exponent = pfactor__perfect_power(root, list->items[i].base);
    if (exponent > 1) {
        pf_factor whole = pfactor__factors_take(list, i);
        add_piece(list, &whole, root, exponent);
        mpz_clear(whole.base);
    }
    mpz_clear(root);
}

bool pfactor__split_by(pf_factors *list, size_t i, mpz_srcptr d)
{
    if (!pfactor__factors_reserve(list, 2))
        return false;
    pf_factor whole = pfactor__factors_take(list, i);
    mpz_t first, common;
    mpz_init_set(first, d);
    mpz_init(common);
    mpz_divexact(whole.base, whole.base, d);
    /* A prime on both sides, as when d = p in p^2 q, must not have to be found twice. */
    mpz_gcd(common, first, whole.base);
    if (mpz_cmp_ui(common, 1) > 0) {
        uint64_t times = mpz_remove(first, first, common);
        add_piece(list, &whole, common, times + mpz_remove(whole.base, whole.base, common));
    }
    add_piece(list, &whole, first, 1);
    add_piece(list, &whole, whole.base, 1);
    mpz_clears(first, common, whole.base, NULL);
    return true;
}

/* As many primes as multiply to one word: a single long division then serves them all. */
typedef struct {
    uint32_t primes[16];
    size_t count;
    unsigned long product;
} prime_group;

/* Fills the group from *next on, and leaves there the first prime not taken, or 0. */
static void gather_group(prime_group *group, pf_sieve *sieve, uint64_t *next)
{
    group->count = 0;
    group->product = 1;
    for (unsigned long grown; *next && !__builtin_mul_overflow(group->product, *next, &grown);) {
        group->primes[group->count++] = (uint32_t)*next;
        group->product = grown;
        *next = pfactor__sieve_next(sieve);
    }
}

/* Returns whether any of the primes divided. */
static bool remove_group(pf_factors *list, pf_factor *rest, const prime_group *group)
{
    unsigned long remainder = mpz_fdiv_ui(rest->base, group->product);
    bool found = false;
    for (size_t k = 0; k < group->count; k++) {
        if (remainder % group->primes[k] != 0)
            continue;
        mp_limb_t limb = group->primes[k];
        mpz_t p;
        mpz_roinit_n(p, &limb, 1);
        uint64_t times = mpz_remove(rest->base, rest->base, p);
        pfactor__factors_add(list, p, rest->exponent * times, PFACTOR_KIND_PROVEN_PRIME);
        found = true;
    }
    return found;
}

bool pfactor__split_small_primes(pf_factors *list, const pf_env *env, uint64_t *next,
                                 uint64_t bound)
{
    pf_factor rest = pfactor__factors_take(list, list->count - 1);
    pf_sieve sieve;
    pfactor__sieve_start(&sieve, *next, bound);
    uint64_t p = pfactor__sieve_next(&sieve);
    size_t limbs_done = 0;
    bool enough_memory = true;
    while (p && !pf_fits_u64(rest.base)) {
        prime_group group;
        enough_memory = pfactor__factors_reserve(list, PF_COUNT(group.primes) + 1);
        if (!enough_memory)
            break;
        gather_group(&group, &sieve, &p);
        bool found = remove_group(list, &rest, &group);
        if (found) {
            rest.kind = PFACTOR_KIND_UNTESTED;
            rest.effort = inherited(&rest.effort);
        }
        limbs_done += mpz_size(rest.base) * (found ? 100 : 1);
        if (limbs_done > 100000) {
            limbs_done = 0;
            if (pfactor__should_pause(env))
                break;
        }
    }
    *next = p && !pf_fits_u64(rest.base) ? p : bound;
    if (mpz_cmp_ui(rest.base, 1) > 0)
        pfactor__factors_add(list, rest.base, rest.exponent, rest.kind)->effort = rest.effort;
    mpz_clear(rest.base);
    return enough_memory;
}
