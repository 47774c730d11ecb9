#include "primes/pairs.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

/* The babies of one lane stay within this many bits, whatever the modulus. */
static const uint64_t BABY_BITS = (uint64_t)1 << 26;

static void choose_wheel(pf_pairs *plan, double stride, uint32_t most_babies)
{
    static const uint32_t primes[] = {3, 5, 7, 11};
    plan->wheel = 2;
    plan->spoke_count = 1;
    size_t used = 0;
    for (; used < PF_COUNT(primes); used++) {
        uint32_t p = primes[used];
        if (p > plan->b1 || plan->wheel * p > stride * 1.4 || plan->spoke_count * p > most_babies)
            break;
        plan->wheel *= p;
        plan->spoke_count *= p - 1;
    }
    bool is_spoke[PF_MAX_WHEEL];
    for (uint32_t r = 0; r < plan->wheel; r++)
        is_spoke[r] = r % 2;
    for (size_t i = 0; i < used; i++)
        for (uint32_t r = primes[i]; r < plan->wheel; r += 2 * primes[i])
            is_spoke[r] = false;
    uint16_t count = 0;
    for (uint32_t r = 0; r < plan->wheel; r++) {
        plan->spokes_below[r] = count;
        count += is_spoke[r];
    }
}

static uint32_t babies_below(const pf_pairs *plan, uint32_t j)
{
    return j / plan->wheel * plan->spoke_count + plan->spokes_below[j % plan->wheel];
}

bool pfactor__pairs_is_baby(const pf_pairs *plan, uint32_t j)
{
    return babies_below(plan, j + 1) > babies_below(plan, j);
}

void pfactor__pairs_plan(pf_pairs *plan, uint64_t b1, uint64_t b2, size_t modulus_bits)
{
    plan->b1 = b1;
    plan->b2 = b2;
    /* Babies cost about 1.4 D multiplications and giants 9 each: least at D^2 = 6.4 (b2 - b1). */
    uint64_t stride = (uint64_t)sqrt((double)(b2 - b1)) * 5 / 2;
    uint32_t most_babies = (uint32_t)PF_MIN(PF_MAX_BABIES - 1, BABY_BITS / modulus_bits);
    choose_wheel(plan, (double)stride, most_babies);
    uint64_t turns =
        PF_MIN((stride + plan->wheel / 2) / plan->wheel, 2 * most_babies / plan->spoke_count);
    plan->stride = PF_MAX((uint32_t)turns * plan->wheel, 6);
    plan->baby_count = babies_below(plan, plan->stride / 2 + 1);
    plan->first_giant = (b1 + 1 + plan->stride / 2) / plan->stride;
    plan->end_giant = (b2 + plan->stride / 2) / plan->stride + 1;
}

void pfactor__pairs_seek(const pf_pairs *plan, pf_pair_cursor *cursor, uint64_t giant)
{
    uint64_t from = giant ? giant * plan->stride - plan->stride / 2 : 0;
    pfactor__sieve_start(&cursor->sieve, PF_MAX(from, plan->b1 + 1), plan->b2 + 1);
    cursor->giant = giant;
    cursor->prime = pfactor__sieve_next(&cursor->sieve);
}

size_t pfactor__pairs_next_row(const pf_pairs *plan, pf_pair_cursor *cursor, uint16_t *babies)
{
    uint64_t needed[PF_MAX_BABIES / 64];
    size_t words = (plan->baby_count + 63) / 64, count = 0;
    memset(needed, 0, words * sizeof *needed);

    uint64_t centre = cursor->giant++ * plan->stride, q = cursor->prime;
    for (; q && q < centre + plan->stride / 2; q = pfactor__sieve_next(&cursor->sieve)) {
        uint32_t baby = babies_below(plan, (uint32_t)(q < centre ? centre - q : q - centre));
        needed[baby / 64] |= (uint64_t)1 << baby % 64;
    }
    cursor->prime = q;
    for (size_t i = 0; i < words; i++)
        for (uint64_t word = needed[i]; word; word &= word - 1)
            babies[count++] = (uint16_t)(64 * i + (unsigned)__builtin_ctzll(word));
    return count;
}
