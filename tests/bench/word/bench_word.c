/* Word-size factoring against PARI's Z_factor, on the same random inputs. */
#include "bench/versus_pari.h"

enum { ROUNDS = 7, PER_ROUND = 1000, UNIFORM = 0 };

/* A row's size holds the bits of its semiprimes, or UNIFORM, and then the way to call. */
enum { SINGLE, BATCH };

static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    bench_check(memory != NULL, "memory for the inputs");
    return memory;
}

static uint64_t *draw_words(size_t count, size_t bits)
{
    uint64_t *words = allocate(count, sizeof *words), seed = bench_seed();
    mpz_t n;
    mpz_init(n);
    for (size_t i = 0; i < count; i++) {
        if (bits == UNIFORM)
            draw_integer(n, &seed, 65); /* of which the low word is taken */
        else
            draw_semiprime(n, NULL, &seed, bits, bits / 2);
        words[i] = pf_get_u64(n);
    }
    mpz_clear(n);
    return words;
}

static void check_factors(const pfactor_u64_factors *factors, uint64_t n)
{
    mpz_t prime;
    mpz_init(prime);
    for (size_t i = 0; i < factors->count; i++) {
        pf_set_u64(prime, factors->prime[i]);
        bench_check(mpz_probab_prime_p(prime, 1), "a factor is prime");
        for (unsigned e = 0; e < factors->exponent[i]; e++, n /= factors->prime[i])
            bench_check(n % factors->prime[i] == 0, "a factor divides n");
    }
    bench_check(n == 1, "the factors multiply to n");
    mpz_clear(prime);
}

static double time_words(const uint64_t *words, size_t count, bool batch)
{
    static pfactor_u64_factors factors[PER_ROUND];
    double start = bench_now();
    if (batch)
        pfactor_factor_u64_batch(factors, words, count);
    else
        for (size_t i = 0; i < count; i++)
            pfactor_factor_u64(&factors[i], words[i]);
    double seconds = bench_now() - start;
    for (size_t i = 0; i < count; i++)
        check_factors(&factors[i], words[i]);
    return seconds;
}

static double single_side(void *words, unsigned round)
{
    return time_words((uint64_t *)words + round * PER_ROUND, PER_ROUND, false);
}

static double batch_side(void *words, unsigned round)
{
    return time_words((uint64_t *)words + round * PER_ROUND, PER_ROUND, true);
}

static double time_as_integers(const uint64_t *words, double (*time)(mpz_srcptr, size_t))
{
    mpz_ptr numbers = allocate(PER_ROUND, sizeof(mpz_t));
    for (size_t i = 0; i < PER_ROUND; i++) {
        mpz_init(numbers + i);
        pf_set_u64(numbers + i, words[i]);
    }
    double seconds = time(numbers, PER_ROUND);
    for (size_t i = 0; i < PER_ROUND; i++)
        mpz_clear(numbers + i);
    free(numbers);
    return seconds;
}

static double context_side(void *words, unsigned round)
{
    return time_as_integers((uint64_t *)words + round * PER_ROUND, bench_time_factor);
}

#if HAVE_PARI
static double pari_side(void *words, unsigned round)
{
    return time_as_integers((uint64_t *)words + round * PER_ROUND, bench_time_pari);
}
#else
static bench_side *const pari_side = NULL;
#endif

static void versus_pari(const bench_row *row)
{
    uint64_t *words = draw_words(ROUNDS * PER_ROUND, row->size[0]);
    bench_compare(row, "PARI", row->size[1] == BATCH ? batch_side : single_side, pari_side, words,
                  ROUNDS, PER_ROUND, "number");
    free(words);
}

static void context_versus_direct(const bench_row *row)
{
    uint64_t *words = draw_words(ROUNDS * PER_ROUND, row->size[0]);
    bench_compare(row, "direct", context_side, single_side, words, ROUNDS, PER_ROUND, "number");
    free(words);
}

static double time_one(uint64_t n)
{
    return time_words(&n, 1, false);
}

/* A call that seems the slowest yet is timed again, since the scheduler may have interrupted it. */
static void slowest(const bench_row *row)
{
    enum { COUNT = 1000000, RETRIES = 4 };
    uint64_t *words = draw_words(COUNT, row->size[0]), worst_n = 0;
    double *times = allocate(COUNT, sizeof *times), worst = 0;
    for (size_t i = 0; i < COUNT; i++) {
        times[i] = time_one(words[i]);
        for (int retry = 0; retry < RETRIES && times[i] > worst; retry++) {
            double again = time_one(words[i]);
            times[i] = again < times[i] ? again : times[i];
        }
        if (times[i] > worst) {
            worst = times[i];
            worst_n = words[i];
        }
    }
    bench_print(row, "slowest of a million %.1f us (n = %llu), median %.2f us", worst * 1e6,
                (unsigned long long)worst_n, bench_median(times, COUNT) * 1e6);
    free(times);
    free(words);
}

static const bench_row rows[] = {
    {"word/32", NULL, versus_pari, 25, {32, SINGLE}, false},
    {"word/32/batch", NULL, versus_pari, 50, {32, BATCH}, false},
    {"word/32/portable", "portable", versus_pari, 18, {32, SINGLE}, false},
    {"word/48", NULL, versus_pari, 35, {48, SINGLE}, false},
    {"word/48/batch", NULL, versus_pari, 90, {48, BATCH}, false},
    {"word/48/portable", "portable", versus_pari, 25, {48, SINGLE}, false},
    {"word/64", NULL, versus_pari, 12, {64, SINGLE}, false},
    {"word/64/batch", NULL, versus_pari, 16, {64, BATCH}, false},
    {"word/64/portable", "portable", versus_pari, 7, {64, SINGLE}, false},
    {"word/uniform", NULL, versus_pari, 28, {UNIFORM, SINGLE}, false},
    {"word/uniform/batch", NULL, versus_pari, 40, {UNIFORM, BATCH}, false},
    {"word/uniform/portable", "portable", versus_pari, 23, {UNIFORM, SINGLE}, false},
    {"word/32/avx2", "avx2", versus_pari, 18, {32, SINGLE}, false},
    {"word/48/avx2", "avx2", versus_pari, 25, {48, SINGLE}, false},
    {"word/64/avx2", "avx2", versus_pari, 7, {64, SINGLE}, false},
    {"word/uniform/avx2", "avx2", versus_pari, 23, {UNIFORM, SINGLE}, false},
    {"word/context", NULL, context_versus_direct, 1 / 1.3, {64}, false},
    {"word/slowest/uniform", NULL, slowest, 0, {UNIFORM}, false},
    {"word/slowest/64", NULL, slowest, 0, {64}, true},
};

int main(int argc, char **argv)
{
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
