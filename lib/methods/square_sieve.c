/*
 * Each modulus rules out about half of all i. The first dozen or so are merged into a few periodic
 * bit patterns, which are ANDed a block at a time. The rare survivor then meets the others singly.
 */
#include "methods/square_sieve.h"

#include "base/memory.h"
#include "primes/sieve.h"

#include <string.h>

enum {
    MODULUS_BOUND = 256,
    MOST_FILTERS = 36,
    PATTERNS = 6,
    LONGEST_PERIOD = 2520, /* in bytes */
    BLOCK_BYTES = 1024,
    BLOCK_BITS = 8 * BLOCK_BYTES
};

typedef struct {
    uint32_t modulus;
    bool allows[MODULUS_BOUND]; /* by i mod `modulus` */
} filter;

typedef struct {
    uint32_t period;
    uint8_t bytes[LONGEST_PERIOD + BLOCK_BYTES]; /* runs on, so that no block wraps round */
} pattern;

struct pf_square_sieve {
    filter filters[MOST_FILTERS];
    size_t filter_count, merged_count;
    pattern patterns[PATTERNS];
    uint64_t block_index;
    uint8_t block[BLOCK_BYTES]; /* bit b of byte y is i = BLOCK_BITS block_index + 8 y + b */
};

/* Adds a filter unless it would allow everything, as it does if the modulus divides kn. */
static void add_filter(pf_square_sieve *sieve, uint32_t modulus, mpz_srcptr first, mpz_srcptr kn)
{
    uint32_t minus_kn = (uint32_t)mpz_cdiv_ui(kn, modulus);
    if (minus_kn == 0)
        return;
    uint8_t squares[MODULUS_BOUND];
    bool is_square[2 * MODULUS_BOUND] = {false};
    for (uint32_t s = 0; 2 * s <= modulus; s++) {
        uint32_t square = s * s % modulus;
        squares[s] = squares[modulus - s] = (uint8_t)square;
        is_square[square] = is_square[square + modulus] = true;
    }
    filter *added = &sieve->filters[sieve->filter_count++];
    added->modulus = modulus;
    for (uint32_t i = 0, s = (uint32_t)mpz_fdiv_ui(first, modulus); i < modulus; i++) {
        added->allows[i] = is_square[squares[s] + minus_kn];
        s = s + 1 < modulus ? s + 1 : 0;
    }
}

static uint32_t period_in_bytes(const filter *f)
{
    return f->modulus % 8 ? f->modulus : f->modulus / 8;
}

static void repeat(uint8_t *bytes, size_t period, size_t size)
{
    for (; period < size; period *= 2)
        memcpy(bytes + period, bytes, PF_MIN(period, size - period));
}

static void merge(pattern *into, const filter *f)
{
    uint8_t bytes[LONGEST_PERIOD] = {0};
    uint32_t period = period_in_bytes(f), merged_period = into->period * period;
    for (uint32_t bit = 0, i = 0; bit < 8 * period; bit++) {
        bytes[bit / 8] |= (uint8_t)(f->allows[i] << bit % 8);
        i = i + 1 < f->modulus ? i + 1 : 0;
    }
    repeat(bytes, period, merged_period);
    repeat(into->bytes, into->period, merged_period);
    for (uint32_t y = 0; y < merged_period; y++)
        into->bytes[y] &= bytes[y];
    into->period = merged_period;
}

static void make_pattern(pf_square_sieve *sieve, pattern *made)
{
    made->period = 1;
    made->bytes[0] = UINT8_MAX;
    for (; sieve->merged_count < sieve->filter_count; sieve->merged_count++) {
        const filter *next = &sieve->filters[sieve->merged_count];
        if (made->period * period_in_bytes(next) > LONGEST_PERIOD)
            break;
        merge(made, next);
    }
    repeat(made->bytes, made->period, made->period + BLOCK_BYTES);
}

pf_square_sieve *pfactor__square_sieve_new(mpz_srcptr first, mpz_srcptr kn)
{
    pf_square_sieve *sieve = malloc(sizeof *sieve);
    if (!sieve)
        return NULL;
    sieve->filter_count = sieve->merged_count = 0;
    sieve->block_index = UINT64_MAX;
    add_filter(sieve, 64, first, kn);
    add_filter(sieve, 9, first, kn);
    for (const uint16_t *p = pfactor__small_primes() + 2;
         *p < MODULUS_BOUND && sieve->filter_count < MOST_FILTERS; p++)
        add_filter(sieve, *p, first, kn);
    for (size_t i = 0; i < PATTERNS; i++)
        make_pattern(sieve, &sieve->patterns[i]);
    return sieve;
}

static uint64_t word_at(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

/* Returns false if the block has no survivor. */
static bool fill_block(pf_square_sieve *sieve, uint64_t index)
{
    const uint8_t *sources[PATTERNS];
    for (size_t i = 0; i < PATTERNS; i++)
        sources[i] = sieve->patterns[i].bytes + index * BLOCK_BYTES % sieve->patterns[i].period;
    uint64_t any = 0;
    for (size_t y = 0; y < BLOCK_BYTES; y += sizeof any) {
        uint64_t word = UINT64_MAX;
        for (size_t i = 0; i < PATTERNS; i++)
            word &= word_at(sources[i] + y);
        memcpy(sieve->block + y, &word, sizeof word);
        any |= word;
    }
    sieve->block_index = index;
    return any != 0;
}

static bool passes_the_rest(const pf_square_sieve *sieve, uint64_t i)
{
    for (size_t f = sieve->merged_count; f < sieve->filter_count; f++)
        if (!sieve->filters[f].allows[i % sieve->filters[f].modulus])
            return false;
    return true;
}

/* The first bit of the block in [bit, end) whose i passes every filter, or `end`. */
static uint32_t search_block(const pf_square_sieve *sieve, uint32_t bit, uint32_t end)
{
    while (bit < end) {
        unsigned rest_of_byte = (unsigned)sieve->block[bit / 8] >> bit % 8;
        if (bit % 64 == 0 && word_at(sieve->block + bit / 8) == 0)
            bit += 64;
        else if (rest_of_byte == 0)
            bit += 8 - bit % 8;
        else if (rest_of_byte % 2 && passes_the_rest(sieve, sieve->block_index * BLOCK_BITS + bit))
            return bit;
        else
            bit++;
    }
    return end;
}

uint64_t pfactor__square_sieve_next(pf_square_sieve *sieve, uint64_t from, uint64_t end)
{
    while (from < end) {
        uint64_t index = from / BLOCK_BITS, start = index * BLOCK_BITS;
        uint32_t end_bit = (uint32_t)PF_MIN(end - start, BLOCK_BITS);
        if (index == sieve->block_index || fill_block(sieve, index)) {
            uint32_t bit = search_block(sieve, (uint32_t)(from - start), end_bit);
            if (bit < end_bit)
                return start + bit;
        }
        from = start + end_bit;
    }
    return end;
}
