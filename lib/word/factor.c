/* Complete factorisation of words: trial division, then curves with rising bounds. */
#include "base/cpu.h"
#include "base/platform.h"
#include "word/ecm.h"
#include "word/trial.h"

enum { MAX_ENGINES = 3 };

typedef struct {
    const pf_word_trial *trial;
    const pf_word_engine *engines[MAX_ENGINES]; /* by rising size, up to 64 bits */
} kernels;

static const kernels backends[] = {
    {&pfactor__word_trial_portable, {&pfactor__word_scalar61, &pfactor__word_scalar64}},
};

static struct {
    kernels use;
    const pf_trial_table *table;
    uint64_t prime_below; /* what trial division leaves is prime if it is below this */
} chosen;

static void choose(void)
{
    chosen.use = backends[0];
    chosen.table = pfactor__word_trial_table();
    uint64_t last = chosen.table->prime[chosen.use.trial->cleared - 1];
    chosen.prime_below = last * last;
}

static void prepare(void)
{
    static pf_once once;
    pf_call_once(&once, choose);
}

/* A composite that is being split. */
typedef struct task {
    pfactor_u64_factors *out;
    uint64_t n;
    uint16_t curves; /* tried so far */
    uint8_t level;
    uint8_t exponent; /* n counts this many times */
} task;

static void add_prime(pfactor_u64_factors *out, uint64_t prime, uint8_t exponent)
{
    size_t at = out->count;
    while (at > 0 && out->prime[at - 1] > prime)
        at--;
    if (at > 0 && out->prime[at - 1] == prime) {
        out->exponent[at - 1] += exponent;
        return;
    }
    for (size_t i = out->count++; i > at; i--) {
        out->prime[i] = out->prime[i - 1];
        out->exponent[i] = out->exponent[i - 1];
    }
    out->prime[at] = prime;
    out->exponent[at] = exponent;
}

/* Records the task's number if it is a prime or a square of one. Returns whether it was. */
static bool settle(task *t)
{
    while (t->n >= chosen.prime_below) {
        uint64_t root = pf_exact_root(t->n);
        if (root == 0) {
            if (pfactor__word_is_prime(t->n))
                break;
            return false;
        }
        t->n = root;
        t->exponent *= 2;
    }
    add_prime(t->out, t->n, t->exponent);
    return true;
}

static unsigned bits_of(uint64_t n)
{
    return 64 - (unsigned)__builtin_clzll(n);
}

static size_t engine_for(uint64_t n)
{
    size_t i = 0;
    while (bits_of(n) > chosen.use.engines[i]->bits)
        i++;
    return i;
}

/* The level that best splits a product of two primes of equal size. */
static unsigned top_level(uint64_t n)
{
    unsigned bits = bits_of(n);
    return bits < 28 ? 0 : (bits - 25) / 4;
}

static void finish(task t);

/* Takes in what the task's curves found. Returns whether the task is done. */
static bool advance(task *t, const uint64_t *divisors, unsigned count)
{
    uint64_t divisor = 0;
    bool collapsed = false;
    for (unsigned i = 0; i < count; i++) {
        collapsed |= divisors[i] == t->n;
        divisor = divisors[i] > 1 && divisors[i] < t->n ? divisors[i] : divisor;
    }
    t->curves += count;
    if (divisor == 0 && t->curves + PF_WORD_MAX_LANES > PF_WORD_CURVES)
        divisor = pfactor__word_least_divisor(t->n);
    if (divisor == 0) {
        t->level = collapsed ? t->level - (t->level > 0) : t->level + 1;
        return false;
    }
    task smaller = *t;
    uint64_t cofactor = t->n / divisor;
    smaller.n = divisor < cofactor ? divisor : cofactor;
    t->n = divisor < cofactor ? cofactor : divisor;
    if (!settle(&smaller))
        finish(smaller);
    return settle(t);
}

static void finish(task t)
{
    const pf_word_tables *tables = pfactor__word_ecm_tables();
    pf_word_lanes work;
    uint64_t divisors[PF_WORD_MAX_LANES];
    const pf_word_engine *engine;
    do {
        engine = chosen.use.engines[engine_for(t.n)];
        if (t.level > top_level(t.n))
            t.level = (uint8_t)top_level(t.n);
        for (unsigned i = 0; i < engine->lanes; i++) {
            work.n[i] = t.n;
            work.u[i] = (uint64_t)tables->u[(t.curves + i) % PF_WORD_CURVES];
            work.v[i] = (uint64_t)tables->v[(t.curves + i) % PF_WORD_CURVES];
        }
        engine->run(&tables->plans[t.level], &work, divisors);
    } while (!advance(&t, divisors, engine->lanes));
}

void pfactor_factor_u64(pfactor_u64_factors *out, uint64_t n)
{
    prepare();
    task t = {out, chosen.use.trial->run(chosen.table, out, n), 0, 2, 1};
    if (t.n > 1 && !settle(&t))
        finish(t);
}

void pfactor_factor_u64_batch(pfactor_u64_factors *out, const uint64_t *n, size_t count)
{
    for (size_t i = 0; i < count; i++)
        pfactor_factor_u64(&out[i], n[i]);
}
