/*
 * n = s^2 - t^2 just when n = uv with u = s - t and v = s + t of one parity. As u falls from
 * sqrt(n), s rises.
 */
#include "base/integer.h"
#include "base/memory.h"
#include "methods/fermat.h"

enum { ALLOCATOR_OVERHEAD = 32 };

typedef struct {
    mpz_t *items;
    size_t count;
} divisors;

static double count_divisors(const pf_factors *primes)
{
    double count = 1;
    for (size_t i = 0; i < primes->count; i++)
        count *= (double)primes->items[i].exponent + 1;
    return count;
}

/* Adds each multiple, up to `root`, of a listed divisor by a power of the prime. */
static void multiply_out(divisors *list, const pf_factor *prime, mpz_srcptr root)
{
    mpz_t multiple;
    mpz_init(multiple);
    size_t begin = 0;
    for (uint64_t e = 0; e < prime->exponent && begin < list->count; e++) {
        for (size_t end = list->count; begin < end; begin++) {
            mpz_mul(multiple, list->items[begin], prime->base);
            if (mpz_cmp(multiple, root) <= 0)
                mpz_init_set(list->items[list->count++], multiple);
        }
    }
    mpz_clear(multiple);
}

static int by_descending_size(const void *left, const void *right)
{
    return mpz_cmp(right, left);
}

static pfactor_status report(const divisors *list, mpz_srcptr n, pfactor_pair_callback fn,
                             void *user)
{
    mpz_t s, t;
    mpz_inits(s, t, NULL);
    bool stopped = false;
    for (size_t i = 0; i < list->count && !stopped; i++) {
        mpz_divexact(s, n, list->items[i]);
        mpz_add(s, s, list->items[i]);
        if (mpz_odd_p(s))
            continue;
        mpz_fdiv_q_2exp(s, s, 1);
        mpz_sub(t, s, list->items[i]);
        stopped = fn(s, t, user) != 0;
    }
    mpz_clears(s, t, NULL);
    return stopped ? PFACTOR_STOPPED : PFACTOR_OK;
}

pfactor_status pfactor__fermat_pairs(pf_env *env, mpz_srcptr n, const pf_factors *primes,
                                     pfactor_pair_callback fn, void *user)
{
    if (mpz_fdiv_ui(n, 4) == 2)
        return PFACTOR_OK;
    double most = (count_divisors(primes) + 1) / 2; /* those up to sqrt(n) */
    size_t bytes_each = sizeof(mpz_t) + ALLOCATOR_OVERHEAD + pf_bits(n) / 16;
    pfactor_status status =
        pfactor__check_memory(env, most * (double)bytes_each, "the divisors of n");
    if (status != PFACTOR_OK)
        return status;
    divisors list = {.items = malloc((size_t)most * sizeof(mpz_t))};
    if (!list.items)
        return pfactor__out_of_memory(env);

    mpz_t root;
    mpz_init(root);
    mpz_sqrt(root, n);
    mpz_init_set_ui(list.items[list.count++], 1);
    for (size_t i = 0; i < primes->count; i++)
        multiply_out(&list, &primes->items[i], root);
    mpz_clear(root);
    qsort(list.items, list.count, sizeof *list.items, by_descending_size);

    status = report(&list, n, fn, user);
    for (size_t i = 0; i < list.count; i++)
        mpz_clear(list.items[i]);
    free(list.items);
    return status;
}
