#include "siqs/parts.h"

#include "base/integer.h"
#include "base/memory.h"
#include "primes/power.h"
#include "primes/primality.h"

static void each_integer(pf_qs_parts *parts, void (*visit)(mpz_ptr))
{
    visit(parts->smallest);
    for (size_t i = 0; i < PF_COUNT(parts->composite); i++)
        visit(parts->composite[i]);
    for (size_t i = 0; i < PF_COUNT(parts->piece); i++)
        visit(parts->piece[i]);
}

void pfactor__siqs_parts_init(pf_qs_parts *parts)
{
    each_integer(parts, mpz_init);
    parts->count = 0;
}

void pfactor__siqs_parts_clear(pf_qs_parts *parts)
{
    each_integer(parts, mpz_clear);
}

void pfactor__siqs_parts_add(pf_qs_parts *parts, mpz_srcptr divisor, size_t easy_bits)
{
    mpz_ptr root = parts->piece[2];
    if (pf_bits(divisor) <= easy_bits || pfactor__perfect_power(root, divisor) == 1)
        mpz_set(root, divisor);
    if (pf_bits(root) <= easy_bits) {
        pfactor_u64_factors factors;
        pfactor_factor_u64(&factors, pf_get_u64(root));
        pf_set_u64(root, factors.prime[0]);
    } else if (pfactor__classify(root) == PFACTOR_KIND_COMPOSITE) {
        mpz_set(parts->composite[parts->count++], root);
        return;
    }
    if (mpz_sgn(parts->smallest) == 0 || mpz_cmp(root, parts->smallest) < 0)
        mpz_set(parts->smallest, root);
}

void pfactor__siqs_parts_refine(pf_qs_parts *parts, mpz_srcptr probe)
{
    mpz_ptr shared = parts->piece[0], rest = parts->piece[1];
    for (size_t i = parts->count; i-- > 0;) {
        mpz_gcd(shared, parts->composite[i], probe);
        if (mpz_cmp_ui(shared, 1) == 0 || mpz_cmp(shared, parts->composite[i]) == 0)
            continue;
        mpz_divexact(rest, parts->composite[i], shared);
        mpz_swap(parts->composite[i], parts->composite[--parts->count]);
        pfactor__siqs_parts_add(parts, shared, 64);
        pfactor__siqs_parts_add(parts, rest, 64);
    }
}
