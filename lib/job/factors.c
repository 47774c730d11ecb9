#include "job/factors.h"

#include "base/integer.h"
#include "base/memory.h"
#include "primes/primality.h"

#include <string.h>

void pfactor__factors_clear(pf_factors *list)
{
    for (size_t i = 0; i < list->count; i++)
        mpz_clear(list->items[i].base);
    free(list->items);
    *list = (pf_factors){0};
}

bool pfactor__factors_reserve(pf_factors *list, size_t extra)
{
    return pfactor__reserve(&list->items, &list->capacity, list->count + extra, sizeof(pf_factor));
}

pf_factor *pfactor__factors_add(pf_factors *list, mpz_srcptr base, uint64_t exponent,
                                pfactor_kind kind)
{
    /* Factors mostly arrive in ascending order, so search from the top. */
    size_t i = list->count;
    while (i > 0 && mpz_cmp(list->items[i - 1].base, base) >= 0)
        i--;
    pf_factor *entry = &list->items[i];
    if (i < list->count && mpz_cmp(entry->base, base) == 0) {
        entry->exponent += exponent;
        entry->kind = PF_MAX(entry->kind, kind);
        return entry;
    }
    pf_factor added = {.exponent = exponent, .kind = kind};
    mpz_init_set(added.base, base);
    memmove(entry + 1, entry, (list->count++ - i) * sizeof *entry);
    *entry = added;
    return entry;
}

pf_factor pfactor__factors_take(pf_factors *list, size_t i)
{
    pf_factor taken = list->items[i];
    memmove(&list->items[i], &list->items[i + 1], (--list->count - i) * sizeof(pf_factor));
    return taken;
}

void pfactor__factors_remove(pf_factors *list, size_t i)
{
    pf_factor taken = pfactor__factors_take(list, i);
    mpz_clear(taken.base);
}

void pfactor__factors_save(const pf_factors *list, pf_writer *writer)
{
    pfactor__put_u64(writer, list->count);
    for (size_t i = 0; i < list->count; i++) {
        pfactor__put_int(writer, list->items[i].base);
        pfactor__put_u64(writer, list->items[i].exponent);
    }
}

/* Sets `product` to that of `count` >= 1 entries, by halves so that the cost stays near linear. */
static void multiply_out(mpz_ptr product, const pf_factor *items, size_t count)
{
    if (count == 1) {
        mpz_pow_ui(product, items->base, (uint32_t)items->exponent);
        return;
    }
    mpz_t upper;
    mpz_init(upper);
    multiply_out(product, items, count / 2);
    multiply_out(upper, items + count / 2, count - count / 2);
    mpz_mul(product, product, upper);
    mpz_clear(upper);
}

static void classify_quick_factors(pf_factors *list)
{
    size_t bits_left = (size_t)4 * PF_QUICK_TEST_BITS;
    for (size_t i = 0; i < list->count; i++) {
        pf_factor *factor = &list->items[i];
        size_t cost = pf_fits_u64(factor->base) ? 0 : pf_bits(factor->base);
        if (cost > PF_MIN(bits_left, PF_QUICK_TEST_BITS))
            return;
        bits_left -= cost;
        factor->kind = pfactor__classify(factor->base);
    }
}

pfactor_status pfactor__factors_load(pf_factors *list, pf_env *env, pf_reader *reader, mpz_srcptr n)
{
    uint64_t bits_left = pf_bits(n); /* keeps a forged product from growing huge */
    size_t count = (size_t)pfactor__get_u64(reader, PF_MIN(reader->size, bits_left));
    if (!pfactor__factors_reserve(list, count))
        return pfactor__out_of_memory(env);

    mpz_t z;
    mpz_init(z);
    bool sound = true;
    for (size_t i = 0; i < count && sound; i++) {
        pfactor__get_int(reader, z);
        uint64_t exponent = pfactor__get_u64(reader, PF_MAX_BITS);
        uint64_t least_bits = (pf_bits(z) - 1) * exponent;
        sound = exponent > 0 && least_bits <= bits_left && mpz_cmp_ui(z, 1) > 0 &&
                (i == 0 || mpz_cmp(z, list->items[i - 1].base) > 0);
        if (sound) {
            bits_left -= least_bits;
            pfactor__factors_add(list, z, exponent, PFACTOR_KIND_UNTESTED);
        }
    }
    mpz_set_ui(z, 1);
    if (sound && count > 0)
        multiply_out(z, list->items, count);
    sound = sound && !reader->failed && mpz_cmpabs(z, n) == 0;
    mpz_clear(z);
    if (!sound)
        return pfactor__bad_record(env, "its factors do not multiply to its number");
    classify_quick_factors(list);
    return PFACTOR_OK;
}
