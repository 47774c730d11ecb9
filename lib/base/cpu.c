#include "base/cpu.h"

#include "base/platform.h"

#include <stdlib.h>
#include <string.h>

#if PF_VECTOR
#include <cpuid.h>

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

static pf_backend detect(void)
{
    unsigned a, b, c, d;
    if (!__get_cpuid(0x80000001, &a, &b, &c, &d) || !has_all(c, bit_LZCNT))
        return PF_BACKEND_PORTABLE;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !has_all(c, bit_OSXSAVE | bit_FMA | bit_POPCNT))
        return PF_BACKEND_PORTABLE;

    /* The operating system must also save the wide registers. */
    const unsigned ymm_state = 0x06, zmm_state = 0xe6;
    unsigned saved_state;
    __asm__ volatile("xgetbv" : "=a"(saved_state), "=d"(d) : "c"(0));
    if (!__get_cpuid_count(7, 0, &a, &b, &c, &d) || !has_all(saved_state, ymm_state) ||
        !has_all(b, bit_AVX2 | bit_BMI | bit_BMI2 | bit_ADX))
        return PF_BACKEND_PORTABLE;
    if (!has_all(saved_state, zmm_state) || !has_all(c, bit_AVX512VBMI | bit_AVX512VBMI2) ||
        !has_all(b, bit_AVX512F | bit_AVX512DQ | bit_AVX512CD | bit_AVX512BW | bit_AVX512VL |
                        bit_AVX512IFMA))
        return PF_BACKEND_AVX2;
    return PF_BACKEND_AVX512;
}
#else
static pf_backend detect(void)
{
    return PF_BACKEND_PORTABLE;
}
#endif

static pf_backend chosen;

static void choose(void)
{
    chosen = detect();
    const char *wanted = getenv("PFACTOR_BACKEND");
    for (pf_backend lower = PF_BACKEND_PORTABLE; wanted && lower < chosen; lower++)
        if (strcmp(wanted, pfactor__backend_name(lower)) == 0)
            chosen = lower;
}

pf_backend pfactor__backend(void)
{
    static pf_once once;
    pf_call_once(&once, choose);
    return chosen;
}

const char *pfactor__backend_name(pf_backend backend)
{
    static const char *const names[] = {"portable", "avx2", "avx512ifma"};
    return names[backend];
}
