#include "methods/division.h"

#include "base/integer.h"

void pfactor__division_init(pf_division *division)
{
    mpz_inits(division->cofactor, division->prime, NULL);
    pfactor__prime_test_init(&division->test);
}

void pfactor__division_clear(pf_division *division)
{
    mpz_clears(division->cofactor, division->prime, NULL);
    pfactor__prime_test_clear(&division->test);
}

static void list_cofactor(const pf_division *division, pf_job *job)
{
    if (mpz_cmp_ui(division->cofactor, 1) > 0)
        pfactor__factors_add(&job->factors, division->cofactor, 1, PFACTOR_KIND_UNTESTED);
}

/* The cofactor's place in the list, or the list's length. */
static size_t find_cofactor(const pf_division *division, const pf_factors *list)
{
    for (size_t i = list->count; i-- > 0;)
        if (mpz_cmp(list->items[i].base, division->cofactor) == 0)
            return i;
    return list->count;
}

pfactor_status pfactor__division_start(pf_division *division, pf_job *job, pf_env *env)
{
    if (!pfactor__factors_reserve(&job->factors, 1))
        return pfactor__out_of_memory(env);
    mpz_abs(division->cofactor, job->n);
    list_cofactor(division, job);
    return PFACTOR_OK;
}

bool pfactor__word_divides(pf_division *division, uint64_t p, mpz_srcptr z)
{
    if (pf_fits_u64(z))
        return pf_get_u64(z) % p == 0;
    pf_set_u64(division->prime, p);
    return mpz_divisible_p(z, division->prime);
}

pfactor_status pfactor__division_remove(pf_division *division, pf_job *job, pf_env *env, uint64_t p,
                                        uint64_t *exponent)
{
    pf_factors *list = &job->factors;
    if (!pfactor__factors_reserve(list, 2))
        return pfactor__out_of_memory(env);
    size_t place = find_cofactor(division, list);
    if (--list->items[place].exponent == 0)
        pfactor__factors_remove(list, place);
    pf_set_u64(division->prime, p);
    *exponent = mpz_remove(division->cofactor, division->cofactor, division->prime);
    pfactor__factors_add(list, division->prime, *exponent, PFACTOR_KIND_PROVEN_PRIME);
    list_cofactor(division, job);
    return PFACTOR_OK;
}

pfactor_status pfactor__division_finish(pf_division *division, pf_job *job, pf_env *env,
                                        const char *advice)
{
    if (mpz_cmp_ui(division->cofactor, 1) == 0)
        return PFACTOR_OK;
    if (!division->testing)
        pfactor__prime_test_start(&division->test, division->cofactor);
    division->testing = true;
    pfactor_kind kind = pfactor__prime_test_run(&division->test, env);
    if (kind == PFACTOR_KIND_UNTESTED)
        return PF_RUNNING;
    job->factors.items[find_cofactor(division, &job->factors)].kind = kind;
    if (kind != PFACTOR_KIND_COMPOSITE)
        return PFACTOR_OK;
    return pfactor__fail(env, PFACTOR_NOT_FOUND, "a composite of %zu bits is left: %s",
                         pf_bits(division->cofactor), advice);
}

void pfactor__division_save(const pf_division *division, const pf_job *job, pf_writer *writer)
{
    pfactor__put_int(writer, division->cofactor);
    pfactor__factors_save(&job->factors, writer);
}

pfactor_status pfactor__division_load(pf_division *division, pf_job *job, pf_env *env,
                                      pf_reader *reader)
{
    const pf_factors *list = &job->factors;
    pfactor__get_int(reader, division->cofactor);
    pfactor_status status = pfactor__factors_load(&job->factors, env, reader, job->n);
    if (status != PFACTOR_OK)
        return status;
    size_t place = find_cofactor(division, list);
    bool sound = place < list->count || mpz_cmp_ui(division->cofactor, 1) == 0;
    for (size_t i = 0; i < list->count; i++)
        sound &= list->items[i].kind == PFACTOR_KIND_PROVEN_PRIME ||
                 (i == place && list->items[i].exponent == 1);
    return sound ? PFACTOR_OK : pfactor__bad_record(env, "a factor that it found is not prime");
}
