/* pfactor_factor at the sizes where the sieve does the work. A row's sizes: bits, rounds, numbers.
 */
#include "bench/versus_pari.h"

static void draw_balanced(const bench_row *row, mpz_ptr n, uint64_t *seed)
{
    draw_semiprime(n, NULL, seed, (size_t)row->size[0], (size_t)row->size[0] / 2);
}

static void draw_uniform(const bench_row *row, mpz_ptr n, uint64_t *seed)
{
    draw_integer(n, seed, (size_t)row->size[0]);
}

static void balanced(const bench_row *row)
{
    bench_versus_pari(row, draw_balanced, (unsigned)row->size[1], (size_t)row->size[2]);
}

static void uniform(const bench_row *row)
{
    bench_versus_pari(row, draw_uniform, (unsigned)row->size[1], (size_t)row->size[2]);
}

static void alone(const bench_row *row)
{
    uint64_t seed = bench_seed();
    mpz_t n;
    mpz_init(n);
    draw_balanced(row, n, &seed);
    double seconds = bench_time_factor(n, 1);
    bench_print(row, "%.1f s, %.0f MB at the peak", seconds, bench_peak_megabytes());
    mpz_clear(n);
}

/* clang-format off */
#define ROWS(name, run, target, bits, rounds, numbers, slow) \
    {"factor/" name, NULL, run, target, {bits, rounds, numbers}, slow}, \
    {"factor/" name "/avx2", "avx2", run, 1.5, {bits, rounds, numbers}, slow}, \
    {"factor/" name "/portable", "portable", run, 1.5, {bits, rounds, numbers}, slow}
/* clang-format on */

static const bench_row rows[] = {
    ROWS("80-bit", balanced, 4, 80, 9, 100, false),
    ROWS("96-bit", balanced, 3, 96, 9, 50, false),
    ROWS("128-bit", balanced, 3, 128, 9, 10, false),
    ROWS("50-digit", balanced, 3, 166, 5, 2, false),
    ROWS("60-digit", balanced, 3.5, 199, 3, 1, false),
    ROWS("70-digit", balanced, 3.5, 232, 1, 1, true),
    ROWS("uniform-128", uniform, 6, 128, 7, 200, false),
    {"factor/80-digit", NULL, alone, 0, {265}, true},
    {"factor/90-digit", NULL, alone, 0, {298}, true},
};

int main(int argc, char **argv)
{
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
