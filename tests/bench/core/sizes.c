/* Time against size on balanced semiprimes, beside PARI and FLINT. plot_sizes.py draws the rows. */
#include "bench/versus_pari.h"

#include <unistd.h>
#if HAVE_FLINT
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#endif

enum { ROUNDS = 3, MOST_NUMBERS = 256 };

#if HAVE_FLINT
static double time_flint(mpz_srcptr numbers, size_t count)
{
    double seconds = 0;
    for (size_t i = 0; i < count; i++) {
        fmpz_t n, product;
        fmpz_factor_t factors;
        fmpz_init(n);
        fmpz_init(product);
        fmpz_factor_init(factors);
        fmpz_set_mpz(n, numbers + i);
        double start = bench_now();
        fmpz_factor(factors, n);
        seconds += bench_now() - start;
        fmpz_factor_expand(product, factors);
        bench_check(factors->num == 2 && fmpz_equal(product, n), "FLINT's factors");
        fmpz_factor_clear(factors);
        fmpz_clear(n);
        fmpz_clear(product);
    }
    return seconds;
}
#endif

static const struct {
    const char *name;
    double (*time)(mpz_srcptr numbers, size_t count);
} sides[] = {
    {"libpfactor", bench_time_factor},
#if HAVE_PARI
    {"PARI", bench_time_pari},
#endif
#if HAVE_FLINT
    {"FLINT", time_flint},
#endif
};

static void one_size(const bench_row *row, size_t bits, uint64_t *seed)
{
    size_t count = PF_MAX(MOST_NUMBERS >> bits / 18, 1);
    mpz_t numbers[MOST_NUMBERS];
    double seconds[PF_COUNT(sides)][ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < count; i++) {
            mpz_init(numbers[i]);
            draw_semiprime(numbers[i], NULL, seed, bits, bits / 2);
        }
        for (size_t side = 0; side < PF_COUNT(sides); side++)
            seconds[side][round] = sides[side].time(numbers[0], count) / (double)count;
        for (size_t i = 0; i < count; i++)
            mpz_clear(numbers[i]);
    }
    for (size_t side = 0; side < PF_COUNT(sides); side++)
        bench_print(row, "%3zu bits %-10s %.3g s", bits, sides[side].name,
                    bench_median(seconds[side], ROUNDS));
}

static void every_size(const bench_row *row)
{
    /* FLINT's sieve keeps a file in the current folder. */
    char folder[] = "/tmp/pfactor-bench-XXXXXX";
    bench_check(mkdtemp(folder) && chdir(folder) == 0, "a scratch folder");
    uint64_t seed = bench_seed();
    for (size_t bits = 32; bits <= row->size[0]; bits += 16)
        one_size(row, bits, &seed);
    rmdir(folder);
}

int main(int argc, char **argv)
{
    static const bench_row rows[] = {{"sizes", NULL, every_size, 0, {208}, true}};
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
