/* Word-size factoring, one by one and in batches, against a sieve and GMP. */
#include "base/platform.h"
#include "word/sieve_check.h"
#include "word/words.h"

static void assert_factors(const pfactor_u64_factors *f, uint64_t n)
{
    uint64_t rest = n + (n == 0);
    bool right = f->count <= PF_COUNT(f->prime);
    for (size_t i = 0; right && i < f->count; i++) {
        right = gmp_says_prime(f->prime[i]) && f->exponent[i] > 0 &&
                (i == 0 || f->prime[i - 1] < f->prime[i]);
        for (unsigned e = 0; right && e < f->exponent[i]; e++, rest /= f->prime[i])
            right = rest % f->prime[i] == 0;
    }
    if (!right || rest != 1)
        fail_msg("wrong factors of %llu", (unsigned long long)n);
}

static bool same_factors(const pfactor_u64_factors *a, const pfactor_u64_factors *b)
{
    return a->count == b->count && memcmp(a->exponent, b->exponent, a->count) == 0 &&
           memcmp(a->prime, b->prime, a->count * sizeof *a->prime) == 0;
}

enum { BATCH = 1000 };

/* Numbers wait here to be factored both ways. */
static uint64_t waiting[BATCH];
static size_t waiting_count;

static void flush(void)
{
    static pfactor_u64_factors batch[BATCH + 1];
    size_t count = waiting_count;
    waiting_count = 0;
    memset(batch, 0xff, sizeof *batch * (count + 1));
    pfactor_factor_u64_batch(batch, waiting, count);
    assert_int_equal(batch[count].prime[0], UINT64_MAX);
    for (size_t i = 0; i < count; i++) {
        pfactor_u64_factors single;
        memset(&single, 0xff, sizeof single);
        pfactor_factor_u64(&single, waiting[i]);
        assert_factors(&single, waiting[i]);
        if (!same_factors(&single, &batch[i]))
            fail_msg("the batch differs on %llu", (unsigned long long)waiting[i]);
    }
}

static void check(uint64_t n)
{
    waiting[waiting_count++] = n;
    if (waiting_count == BATCH)
        flush();
}

static void all_below_2_to_the_24(void **state)
{
    (void)state;
    for (uint32_t from = 0, end = (uint32_t)scaled(1 << 24, 1 << 16); from < end; from += SEGMENT)
        assert_int_equal(from + check_segment(from, from / SEGMENT % 2), from + SEGMENT);
    assert_int_equal(check_segment(-(uint32_t)SEGMENT, true), SEGMENT);
}

static void last_below_2_to_the_64(void **state)
{
    (void)state;
    for (uint64_t n = -scaled(100000, 1000); n != 0; n++)
        check(n);
    flush();
}

/* The arithmetic and the bounds change at powers of 2. Most numbers there have small factors, so
   the nearest semiprimes on each side are checked too. */
static void around_each_power_of_two(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (unsigned bits = 24; bits <= 64; bits++) {
        uint64_t edge = UINT64_MAX >> (64 - bits);
        for (uint64_t i = 0, end = scaled(200, 10); i < end; i++) {
            check(edge - i);
            check(edge + 1 + i);
        }
        for (uint64_t i = 0, end = scaled(30, 2); i < end; i++) {
            uint64_t p = random_prime(&seed, bits / 2 - i % 3), q = edge / p + 1;
            check(p * prime_up_to(q - 1));
            while (!gmp_says_prime(q))
                q++;
            check(p * q);
        }
    }
    flush();
}

/* Wherever trial division ends, the first products beyond it must not be taken for primes. */
static void products_of_neighbouring_primes(void **state)
{
    (void)state;
    uint64_t seed = 2, large = random_prime(&seed, 31);
    const uint32_t *primes = sieving_primes();
    for (size_t i = 0; primes[i + 2] != 0; i++) {
        uint64_t p = primes[i], q = primes[i + 1], r = primes[i + 2];
        if (scaled(0, 1) && (i + 1) % 256 > 2)
            continue;
        check(p * p);
        check(p * q);
        check(p * large);
        check(p * q * r);
        check(p * p * q * r);
    }
    check((uint64_t)65521 * 65537);
    check((uint64_t)65537 * 65539);
    flush();
}

static void powers_and_repeated_primes(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (unsigned bits = 2; bits <= 32; bits++) {
        for (uint64_t i = 0, end = scaled(40, 2); i < end; i++) {
            uint64_t p = random_prime(&seed, bits);
            for (uint64_t power = p; power <= UINT64_MAX / p;) {
                power *= p;
                check(power);
                uint64_t room = UINT64_MAX / power >> (pf_random(&seed) % 8);
                if (room >= 2)
                    check(power * prime_up_to(room));
            }
        }
    }
    check((uint64_t)4294967291 * 4294967291);
    check((uint64_t)2642239 * 2642239 * 2642239);
    flush();
}

static void products_of_every_shape(void **state)
{
    (void)state;
    uint64_t seed = 4;
    for (uint64_t i = 0, end = scaled(10000, 300); i < end; i++) {
        uint64_t n = 1;
        for (unsigned room = 64; room >= 12;) {
            unsigned bits = 12 + (unsigned)(pf_random(&seed) % 21);
            bits = bits < room ? bits : room;
            n *= random_prime(&seed, bits);
            room -= bits;
        }
        check(n);
    }
    check(614889782588491410);             /* the first 15 primes */
    check(UINT64_C(16294579238595022365)); /* the first 15 odd primes */
    flush();
}

static void pseudoprimes(void **state)
{
    (void)state;
    each_pseudoprime(check);
    flush();
}

static uint64_t any_kind(uint64_t *seed)
{
    unsigned kind = (unsigned)(pf_random(seed) % 8), bits = 12 + (unsigned)(pf_random(seed) % 21);
    switch (kind) {
    case 0:
    case 1: return kind;
    case 2: return random_prime(seed, 2 * bits);
    case 3: return pf_random(seed);
    case 4: bits = 32; break;
    default: break;
    }
    uint64_t p = random_prime(seed, bits);
    return p * random_prime(seed, bits);
}

static void batches_of_every_length(void **state)
{
    (void)state;
    uint64_t seed = 5;
    pfactor_factor_u64_batch(NULL, NULL, 0);
    for (uint64_t round = 0, end = scaled(4, 1); round < end; round++) {
        for (size_t length = 0; length <= 40; length++) {
            for (size_t i = 0; i < length; i++)
                check(any_kind(&seed));
            flush();
        }
    }
    /* Equal numbers move from queue to queue in step. */
    for (uint64_t i = 0, end = scaled(BATCH, 100); i < end; i++)
        check((uint64_t)4294967291 * 4294967279);
    flush();
}

enum { THREADS = 4, PER_THREAD = 100 };

typedef struct {
    uint64_t numbers[PER_THREAD];
    pfactor_u64_factors out[PER_THREAD];
} share;

static void factor_share(void *shares, unsigned i)
{
    share *mine = (share *)shares + i;
    pfactor_factor_u64(mine->out, mine->numbers[0]);
    pfactor_factor_u64_batch(mine->out + 1, mine->numbers + 1, PER_THREAD - 1);
}

/* This runs first, so that the threads also race to fill the tables. */
static void threads_at_once(void **state)
{
    (void)state;
    static share shares[THREADS];
    uint64_t seed = 6;
    for (size_t t = 0; t < THREADS; t++)
        for (size_t i = 0; i < PER_THREAD; i++)
            shares[t].numbers[i] = any_kind(&seed);
    pfactor__parallel(THREADS, factor_share, shares);
    for (size_t t = 0; t < THREADS; t++)
        for (size_t i = 0; i < PER_THREAD; i++)
            assert_factors(&shares[t].out[i], shares[t].numbers[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_at_once),
        cmocka_unit_test(all_below_2_to_the_24),
        cmocka_unit_test(last_below_2_to_the_64),
        cmocka_unit_test(around_each_power_of_two),
        cmocka_unit_test(products_of_neighbouring_primes),
        cmocka_unit_test(powers_and_repeated_primes),
        cmocka_unit_test(products_of_every_shape),
        cmocka_unit_test(pseudoprimes),
        cmocka_unit_test(batches_of_every_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
