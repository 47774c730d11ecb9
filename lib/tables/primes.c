#include "tables/primes.h"

#include "primes/checker.h"
#include "primes/sieve.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

pfactor_status pfactor__primes_new(pf_env *env, pfactor_primes **out, double capacity)
{
    *out = NULL;
    pfactor_status status =
        pfactor__check_memory(env, capacity * sizeof(uint64_t), "the table of primes");
    if (status != PFACTOR_OK)
        return status;
    pfactor_primes *primes = calloc(1, sizeof *primes);
    uint64_t *values = malloc(((size_t)capacity + 1) * sizeof *values);
    if (!primes || !values) {
        free(primes);
        free(values);
        return pfactor__out_of_memory(env);
    }
    atomic_init(&primes->holders, 1);
    primes->values = values;
    *out = primes;
    return PFACTOR_OK;
}

/* Dusart's bound on the number of primes up to x, which holds for every x > 1. */
static double most_primes_below(double x)
{
    return x < 3 ? 0 : ceil(x / log(x) * (1 + 1.2762 / log(x)));
}

pfactor_status pfactor__primes_below(pf_env *env, pfactor_primes **out, uint64_t bound)
{
    *out = NULL;
    if (bound > PF_MAX_FIRST_BOUND)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT,
                             "the bound %" PRIu64 " is over the limit of 2^40", bound);
    pfactor_status status = pfactor__primes_new(env, out, most_primes_below((double)bound));
    if (!*out)
        return status;
    pf_sieve sieve;
    pfactor__sieve_start(&sieve, 2, bound);
    for (uint64_t p = pfactor__sieve_next(&sieve); p; p = pfactor__sieve_next(&sieve))
        (*out)->values[(*out)->count++] = p;
    return PFACTOR_OK;
}

pfactor_primes *pfactor__primes_share(const pfactor_primes *primes)
{
    pfactor_primes *shared = (pfactor_primes *)primes;
    atomic_fetch_add(&shared->holders, 1);
    return shared;
}

void pfactor__primes_release(pfactor_primes *primes)
{
    if (primes && atomic_fetch_sub(&primes->holders, 1) == 1) {
        free(primes->values);
        free(primes);
    }
}

void pfactor__primes_put(pf_writer *writer, const pfactor_primes *primes)
{
    pfactor__put_u64(writer, primes->count);
    for (size_t i = 0; i < primes->count; i++)
        pfactor__put_u64(writer, primes->values[i] - (i ? primes->values[i - 1] : 0));
}

pfactor_status pfactor__primes_take(pf_env *env, pfactor_primes **out, pf_reader *reader)
{
    uint64_t count = pfactor__get_u64(reader, reader->size);
    pfactor_status status = pfactor__primes_new(env, out, (double)count);
    pf_prime_checker checker;
    pfactor__checker_start(&checker);
    for (uint64_t p = 0; *out && (*out)->count < count;) {
        uint64_t gap = pfactor__get_u64(reader, UINT64_MAX - p);
        p += gap;
        if (gap == 0 || !pfactor__checker_is_prime(&checker, p)) {
            pfactor__primes_release(*out);
            *out = NULL;
            return pfactor__bad_record(env, "its table does not hold ascending primes");
        }
        (*out)->values[(*out)->count++] = p;
    }
    return status;
}
