#include "siqs/params.h"

#include "base/memory.h"

static const struct {
    uint32_t bits;
    pf_qs_params params;
} table[] = {
    {40, {32, 1024, 4, 5, 10, 0}},
    {56, {32, 2048, 5, 6, 20, 0}},
    {64, {64, 4096, 6, 7, 20, 0}},
    {80, {96, 8192, 8, 9, 30, 0}},
    {96, {160, 16384, 10, 11, 40, 0}},
    {112, {288, 16384, 12, 13, 40, 0}},
    {128, {480, 32768, 16, 15, 50, 0}},
    {150, {960, 32768, 20, 17, 60, 0}},
    {166, {1600, 32768, 24, 19, 80, 0}},
    {183, {2800, 65536, 28, 20, 80, 0}},
    {200, {4800, 65536, 32, 22, 100, 0}},
    {216, {8000, 131072, 32, 22, 100, 0}},
    {233, {12000, 196608, 40, 24, 100, 44}},
    {266, {36000, 327680, 48, 25, 100, 48}},
    {299, {70000, 524288, 48, 26, 120, 51}},
    {332, {110000, 786432, 48, 26, 150, 54}},
    {365, {130000, 1048576, 48, 26, 200, 56}},
    {400, {PF_QS_MAX_PRIMES, 1048576, 48, 26, 250, 57}},
};

pf_qs_params pfactor__siqs_params(size_t bits, unsigned level)
{
    size_t row = 1;
    while (row + 1 < PF_COUNT(table) && table[row].bits < bits)
        row++;
    uint32_t span = table[row].bits - table[row - 1].bits;
    uint32_t past = (uint32_t)PF_MAX(bits, table[0].bits) - table[row - 1].bits;
    const pf_qs_params *below = &table[row - 1].params, *above = &table[row].params;

    pf_qs_params params = 2 * past < span ? *below : *above;
    uint32_t primes = below->primes + (above->primes - below->primes) * past / span;
    primes += level * PF_MAX(primes / 4, PF_QS_LANES);
    params.primes = PF_MIN(primes + PF_QS_LANES / 2, PF_QS_MAX_PRIMES) / PF_QS_LANES * PF_QS_LANES;
    return params;
}
