#include "tables/products.h"

#include "base/integer.h"

#include <string.h>

/* Multiplication and conversion to decimal both stay within this many copies of their number. */
enum { SCRATCH_COPIES = 10, LEAF_PRIMES = 16 };

pfactor_status pfactor__check_scratch(pf_env *env, double held, double limbs)
{
    double scratch = SCRATCH_COPIES * limbs * sizeof(mp_limb_t);
    pfactor_status status = pfactor__check_memory(env, held + scratch, "the table of products");
    if (status != PFACTOR_OK)
        return status;
    void *volatile probe = malloc((size_t)scratch + 1);
    status = probe ? PFACTOR_OK : pfactor__out_of_memory(env);
    free(probe);
    return status;
}

/* By halves, so that a long product costs little more than its last multiplication. */
static void multiply_out(mpz_ptr product, const uint64_t *primes, size_t count, mpz_ptr word)
{
    if (count <= LEAF_PRIMES) {
        pf_set_u64(product, primes[0]);
        for (size_t i = 1; i < count; i++) {
            pf_set_u64(word, primes[i]);
            mpz_mul(product, product, word);
        }
        return;
    }
    mpz_t upper;
    mpz_init(upper);
    multiply_out(product, primes, count / 2, word);
    multiply_out(upper, primes + count / 2, count - count / 2, word);
    mpz_mul(product, product, upper);
    mpz_clear(upper);
}

static uint64_t most_limbs(const pfactor_products *products, size_t i)
{
    uint64_t bits = 0;
    for (size_t j = pf_first_prime_of(products, i); j < pf_first_prime_of(products, i + 1); j++)
        bits += 64 - (unsigned)__builtin_clzll(products->primes->values[j]);
    return (bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
}

static pfactor_status allocate(pf_env *env, pfactor_products *products)
{
    uint64_t limbs = 0, longest = 0;
    for (size_t i = 0; i < products->count; i++) {
        uint64_t size = most_limbs(products, i);
        limbs += size;
        longest = PF_MAX(longest, size);
    }
    double bytes = (double)limbs * sizeof(mp_limb_t) + (double)products->count * sizeof(mpz_t) +
                   (double)products->primes->count * sizeof(uint64_t);
    pfactor_status status = pfactor__check_memory(env, bytes, "the table of products");
    if (status != PFACTOR_OK)
        return status;
    products->values = malloc((products->count + 1) * sizeof(mpz_t));
    products->limbs = malloc(((size_t)limbs + 1) * sizeof(mp_limb_t));
    if (!products->values || !products->limbs)
        return pfactor__out_of_memory(env);
    return pfactor__check_scratch(env, bytes, (double)longest);
}

static void fill(pfactor_products *products)
{
    mpz_t product, word;
    mpz_inits(product, word, NULL);
    mp_limb_t *next = products->limbs;
    for (size_t i = 0; i < products->count; i++) {
        size_t first = pf_first_prime_of(products, i);
        multiply_out(product, products->primes->values + first,
                     pf_first_prime_of(products, i + 1) - first, word);
        memcpy(next, mpz_limbs_read(product), mpz_size(product) * sizeof *next);
        mpz_roinit_n(products->values[i], next, (mp_size_t)mpz_size(product));
        next += mpz_size(product);
    }
    mpz_clears(product, word, NULL);
}

pfactor_status pfactor__products_of(pf_env *env, pfactor_products **out,
                                    const pfactor_primes *primes, uint64_t t)
{
    *out = NULL;
    if (t == 0)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT,
                             "t must be at least 1: it is the number of primes in a product");
    pfactor_products *products = calloc(1, sizeof *products);
    if (!products)
        return pfactor__out_of_memory(env);
    atomic_init(&products->holders, 1);
    products->primes = pfactor__primes_share(primes);
    products->t = t;
    products->count = (size_t)(primes->count / t) + (primes->count % t != 0);
    pfactor_status status = allocate(env, products);
    if (status != PFACTOR_OK) {
        pfactor__products_release(products);
        return status;
    }
    fill(products);
    *out = products;
    return PFACTOR_OK;
}

pfactor_products *pfactor__products_share(const pfactor_products *products)
{
    pfactor_products *shared = (pfactor_products *)products;
    atomic_fetch_add(&shared->holders, 1);
    return shared;
}

void pfactor__products_release(pfactor_products *products)
{
    if (products && atomic_fetch_sub(&products->holders, 1) == 1) {
        pfactor__primes_release(products->primes);
        free(products->values);
        free(products->limbs);
        free(products);
    }
}
