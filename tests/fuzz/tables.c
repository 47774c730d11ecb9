#include "fuzz/targets.h"

#include "base/integer.h"
#include "tables/files.h"

#include <string.h>

static void check_primes(pf_env *env, const pfactor_primes *primes)
{
    mpz_t p;
    mpz_init(p);
    for (size_t i = 0; i < primes->count; i++) {
        pf_set_u64(p, primes->values[i]);
        require(mpz_probab_prime_p(p, 1), "every entry is prime");
        require(i == 0 || primes->values[i - 1] < primes->values[i], "the primes ascend");
    }
    mpz_clear(p);

    pf_writer file = {0};
    pfactor_primes *again = NULL;
    require(pfactor__primes_print(env, &file, primes) == PFACTOR_OK &&
                pfactor__primes_parse(env, &again, &file) == PFACTOR_OK &&
                again->count == primes->count &&
                memcmp(again->values, primes->values, primes->count * sizeof(uint64_t)) == 0,
            "a table reads back as it was written");
    pfactor__primes_release(again);
    free(file.data);
}

static void check_products(const pfactor_products *products)
{
    mpz_t product, p;
    mpz_inits(product, p, NULL);
    size_t next = 0;
    for (size_t i = 0; i < products->count; i++) {
        mpz_set_ui(product, 1);
        for (uint64_t j = 0; j < products->t && next < products->primes->count; j++) {
            pf_set_u64(p, products->primes->values[next++]);
            mpz_mul(product, product, p);
        }
        require(mpz_cmp(product, products->values[i]) == 0, "a product is that of its primes");
    }
    require(next == products->primes->count, "every prime is in a product");
    mpz_clears(product, p, NULL);
}

int fuzz_tables(const uint8_t *data, size_t size)
{
    for (int as_products = 0; as_products <= 1; as_products++) {
        pf_env env = {.memory_limit = FUZZ_MEMORY_LIMIT};
        pf_writer file = {0};
        pfactor__put_bytes(&file, data, size);
        pfactor_primes *primes = NULL;
        pfactor_products *products = NULL;
        pfactor_status status = as_products ? pfactor__products_parse(&env, &products, &file)
                                            : pfactor__primes_parse(&env, &primes, &file);
        free(file.data);
        require((status == PFACTOR_OK) == (primes || products), "only success gives a table");
        require(status == PFACTOR_OK || env.message[0], "an error has a cause");
        if (primes || products)
            check_primes(&env, primes ? primes : products->primes);
        if (products)
            check_products(products);
        pfactor__primes_release(primes);
        pfactor__products_release(products);
    }
    return 0;
}
