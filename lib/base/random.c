#include "base/random.h"

#include "base/integer.h"

void pfactor__random_below(mpz_ptr z, uint64_t *state, mpz_srcptr bound)
{
    const size_t limbs_per_word = 64 / GMP_NUMB_BITS;
    size_t words = (pf_bits(bound) + 63) / 64 + 1;
    mp_size_t size = (mp_size_t)(words * limbs_per_word);
    mp_limb_t *limb = mpz_limbs_write(z, size);
    for (size_t i = 0; i < words; i++) {
        uint64_t word = pf_random(state);
        for (size_t part = 0; part < limbs_per_word; part++)
            *limb++ = (mp_limb_t)(word >> (part * GMP_NUMB_BITS));
    }
    mpz_limbs_finish(z, size);
    mpz_mod(z, z, bound);
}
