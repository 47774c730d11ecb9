/*
 * Knuth and Schroeppel's choice of multiplier: the expected logarithm that small primes take from
 * a value, less the growth of the values.
 */
#include "base/integer.h"
#include "base/memory.h"
#include "base/platform.h"
#include "primes/sieve.h"
#include "siqs/base.h"
#include "siqs/kernels.h"

#include <math.h>
#include <string.h>

enum { CHOICES = 96, PRIMES = 6 * PF_QS_LANES, UNIT = 2048 /* of a score, in one nat */ };

/* The score is `fixed`, plus or minus `swing` for each prime as n is a square modulo it or not. */
static struct {
    uint16_t multiplier[CHOICES];
    int16_t fixed[CHOICES];
    int16_t swing[PRIMES][CHOICES];
} scores;

static bool is_square_free(uint32_t k)
{
    for (uint32_t d = 2; d * d <= k; d++)
        if (k % (d * d) == 0)
            return false;
    return true;
}

static void fill_swings(size_t index, uint32_t p)
{
    bool is_square[2048] = {false};
    for (uint32_t x = 1; x <= p / 2; x++)
        is_square[x * x % p] = true;
    int weight = (int)(UNIT * log(p) / (p - 1));
    for (size_t i = 0; i < CHOICES; i++) {
        uint32_t k = scores.multiplier[i] % p;
        scores.swing[index][i] = (int16_t)(k == 0 ? 0 : is_square[k] ? weight : -weight);
        if (k == 0) /* p divides one value in p, and only once */
            scores.fixed[i] = (int16_t)(scores.fixed[i] - weight / (int)p);
    }
}

static void fill_scores(void)
{
    for (uint32_t k = 1, i = 0; i < CHOICES; k++)
        if (is_square_free(k)) {
            scores.multiplier[i] = (uint16_t)k;
            scores.fixed[i++] = (int16_t)(-0.5 * UNIT * log(k));
        }
    for (size_t i = 0; i < PRIMES; i++)
        fill_swings(i, pfactor__small_primes()[i + 1]);
}

static void add_group(int16_t *score, size_t first, mpz_srcptr n)
{
    uint32_t prime[PF_QS_LANES], symbol[PF_QS_LANES], exponent[PF_QS_LANES];
    for (size_t i = 0; i < PF_QS_LANES; i++) {
        prime[i] = pfactor__small_primes()[first + i + 1];
        symbol[i] = (uint32_t)mpz_fdiv_ui(n, prime[i]);
        exponent[i] = prime[i] / 2;
    }
    pfactor__siqs_kernels()->power(symbol, exponent, prime);
    for (size_t i = 0; i < PF_QS_LANES; i++) {
        int16_t sign = symbol[i] == 1 ? 1 : -1;
        for (size_t k = 0; k < CHOICES; k++)
            score[k] = (int16_t)(score[k] + sign * scores.swing[first + i][k]);
    }
}

uint32_t pfactor__siqs_multiplier(mpz_srcptr n)
{
    static pf_once once;
    pf_call_once(&once, fill_scores);
    int16_t score[CHOICES];
    memcpy(score, scores.fixed, sizeof score);
    size_t primes = pf_bits(n) <= 100 ? 2 * PF_QS_LANES : PRIMES;
    for (size_t first = 0; first < primes; first += PF_QS_LANES)
        add_group(score, first, n);

    /* By kn mod 8, in half bits. Unless kn = 1 mod 4 it must be quadrupled, which costs a bit. */
    static const int from_two[8] = {0, 4, -1, -1, 0, 0, -1, -1};
    const int half_bit = (int)(0.5 * 0.693 * UNIT);
    uint32_t low = (uint32_t)mpz_fdiv_ui(n, 8), best = 1;
    int best_score = INT_MIN;
    for (size_t i = 0; i < CHOICES; i++) {
        int total = score[i] + half_bit * from_two[scores.multiplier[i] * low % 8];
        if (total > best_score) {
            best_score = total;
            best = scores.multiplier[i];
        }
    }
    return best * low % 4 == 1 ? best : 4 * best;
}
