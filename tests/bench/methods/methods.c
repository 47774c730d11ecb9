#include "bench/methods/methods.h"

static const bench_row rows[] = {
    {"floyd/64", NULL, bench_floyd, 15, {64, 1000000}, false},
    {"floyd/684", NULL, bench_floyd, 6, {684, 40000}, false},
    {"brent/64", NULL, bench_brent, 1, {64, 1 << 21}, false},
    {"brent/128", NULL, bench_brent, 1, {128, 1 << 19}, false},
    {"brent/684", NULL, bench_brent, 1, {684, 1 << 16}, false},
    {"pm1/512", NULL, bench_pm1, 1, {512, 1000000, 0}, false},
    {"pm1/512-base-3", NULL, bench_pm1, 1, {512, 1000000, 3}, false},
    {"fermat/1024", NULL, bench_fermat, 300, {1024, 10000000}, false},
};

int main(int argc, char **argv)
{
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
