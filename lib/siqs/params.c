#include "siqs/params.h"

#include "base/memory.h"

static const struct {
    uint32_t bits;
    pf_qs_params params;
} table[] = {
    {40, {32, 1024, 4, 4, 4, 0}},
    {56, {32, 2048, 6, 9, 5, 0}},
    {64, {64, 2048, 6, 8, 5, 0}},
    {72, {64, 2048, 12, 17, 6, 0}},
    {80, {64, 4096, 14, 21, 8, 0}},
    {96, {160, 4096, 20, 25, 10, 0}},
    {112, {288, 8192, 28, 28, 15, 0}},
    {128, {512, 12288, 40, 31, 20, 0}},
    {150, {1088, 16384, 72, 36, 30, 0}},
    {166, {1920, 24576, 96, 39, 60, 0}},
    {183, {3328, 32768, 112, 40, 100, 0}},
    {200, {5600, 32768, 128, 41, 150, 0}},
    {216, {8600, 32768, 144, 39, 80, 39}},
    {233, {13000, 65536, 160, 39, 100, 41}},
    {250, {21000, 65536, 176, 41, 100, 44}},
    {266, {32000, 98304, 192, 43, 100, 46}},
    {283, {46000, 98304, 208, 46, 120, 48}},
    {299, {64000, 131072, 224, 48, 120, 50}},
    {332, {110000, 196608, 256, 50, 150, 53}},
    {365, {135000, 262144, 256, 51, 200, 56}},
    {400, {PF_QS_MAX_PRIMES, 327680, 256, 52, 250, 57}},
};

pf_qs_params pfactor__siqs_params(size_t bits, unsigned level)
{
    size_t row = 1;
    while (row + 1 < PF_COUNT(table) && table[row].bits < bits)
        row++;
    uint32_t span = PF_MAX(table[row].bits - table[row - 1].bits, 1);
    uint32_t past = (uint32_t)PF_MAX(bits, table[0].bits) - table[row - 1].bits;
    const pf_qs_params *below = &table[row - 1].params, *above = &table[row].params;

    pf_qs_params params = 2 * past < span ? *below : *above;
    uint32_t primes = below->primes + (above->primes - below->primes) * past / span;
    primes += level * PF_MAX(primes / 4, PF_QS_LANES);
    params.primes = PF_MIN(primes + PF_QS_LANES / 2, PF_QS_MAX_PRIMES) / PF_QS_LANES * PF_QS_LANES;
    return params;
}
