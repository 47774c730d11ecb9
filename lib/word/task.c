/* Splits what trial division leaves, by rounds of curves with rising bounds. */
#include "word/task.h"

#include "base/cpu.h"
#include "base/platform.h"

static const pf_word_kernels backends[] = {
    {.trial = &pfactor__word_trial_portable,
     .engines = {&pfactor__word_scalar61, &pfactor__word_scalar64}},
#if PF_VECTOR
    {.trial = &pfactor__word_trial_avx2,
     .engines = {&pfactor__word_fma48, &pfactor__word_scalar61, &pfactor__word_scalar64}},
    {.trial = &pfactor__word_trial_avx512,
     .climb = pfactor__word_climb_ifma,
     .engines = {&pfactor__word_ifma48, &pfactor__word_ifma64}},
#endif
};

static pf_word_kernels chosen;

static void choose(void)
{
    chosen = backends[pfactor__backend()];
    chosen.table = pfactor__word_trial_table();
    uint64_t untried = chosen.table->prime[chosen.trial->cleared];
    chosen.prime_below = untried * untried;
}

const pf_word_kernels *pfactor__word_kernels(void)
{
    static pf_once once;
    pf_call_once(&once, choose);
    return &chosen;
}

void pfactor__word_record(const pf_word_task *task)
{
    pfactor_u64_factors *out = task->out;
    size_t at = out->count;
    while (at > 0 && out->prime[at - 1] > task->n)
        at--;
    if (at > 0 && out->prime[at - 1] == task->n) {
        out->exponent[at - 1] += task->exponent;
        return;
    }
    for (size_t i = out->count++; i > at; i--) {
        out->prime[i] = out->prime[i - 1];
        out->exponent[i] = out->exponent[i - 1];
    }
    out->prime[at] = task->n;
    out->exponent[at] = task->exponent;
}

bool pfactor__word_settle(const pf_word_kernels *k, pf_word_task *task)
{
    while (task->n >= k->prime_below) {
        uint64_t root = pf_exact_root(task->n);
        if (root == 0)
            return false;
        task->n = root;
        task->exponent *= 2;
    }
    pfactor__word_record(task);
    return true;
}

static unsigned bits_of(uint64_t n)
{
    return 64 - (unsigned)__builtin_clzll(n);
}

size_t pfactor__word_engine_for(const pf_word_kernels *k, uint64_t n)
{
    size_t i = 0;
    while (bits_of(n) > k->engines[i]->bits)
        i++;
    return i;
}

/* With many curves at once, lower bounds will do, and a failure says more. */
enum { FEW_CURVES = 3, MANY_CURVES = 12 };

static unsigned level_step(size_t curves)
{
    return curves >= MANY_CURVES ? 3 : curves >= FEW_CURVES ? 2 : 1;
}

void pfactor__word_cap_level(pf_word_task *task, size_t curves)
{
    /* The level that is best for two primes of equal size. */
    int top = ((int)bits_of(task->n) - 26) / 4 - (curves >= MANY_CURVES ? 2 : 0);
    if (task->level > top)
        task->level = top > 0 ? (uint8_t)top : 0;
}

/* Takes in what the task's `count` curves found. Returns whether n was split. */
static bool take_in(const pf_word_kernels *k, pf_word_task *task, const uint64_t *divisors,
                    size_t count)
{
    uint64_t n = task->n, divisor = 0;
    bool collapsed = false;
    for (size_t i = 0; i < count; i++) {
        collapsed |= divisors[i] == n;
        divisor = divisors[i] - 2 < n - 2 ? divisors[i] : divisor;
    }
    task->curves += count;
    if (divisor == 0 && task->curves >= PF_WORD_CURVES)
        divisor = pfactor__word_least_divisor(n);
    if (divisor == 0) {
        /* A curve that finds every prime at once has bounds that are too high. */
        if (collapsed)
            task->level -= task->level > 0;
        else
            task->level += level_step(count);
        return false;
    }
    pf_word_task smaller = *task;
    uint64_t cofactor = n / divisor;
    smaller.n = divisor < cofactor ? divisor : cofactor;
    task->n = divisor < cofactor ? cofactor : divisor;
    pfactor__word_finish(k, smaller);
    return true;
}

uint32_t pfactor__word_round(const pf_word_kernels *k, pf_word_task *const *tasks, size_t count)
{
    const pf_word_tables *tables = pfactor__word_ecm_tables();
    const pf_word_engine *engine = k->engines[pfactor__word_engine_for(k, tasks[0]->n)];
    size_t share = engine->lanes / count, extra = engine->lanes % count;
    pf_word_lanes work;
    for (size_t i = 0, lane = 0; i < count; i++) {
        for (size_t j = 0; j < share + (i < extra); j++, lane++) {
            size_t curve = (tasks[i]->curves + j) % PF_WORD_CURVES;
            work.n[lane] = tasks[i]->n;
            work.u[lane] = tables->u[curve];
            work.v[lane] = tables->v[curve];
        }
    }
    uint64_t divisors[PF_WORD_MAX_LANES];
    engine->run(&tables->plans[tasks[0]->level], &work, divisors);
    uint32_t split = 0;
    for (size_t i = 0, lane = 0; i < count; lane += share + (i++ < extra))
        split |= (uint32_t)take_in(k, tasks[i], divisors + lane, share + (i < extra)) << i;
    return split;
}

void pfactor__word_finish(const pf_word_kernels *k, pf_word_task task)
{
    pf_word_task *alone = &task;
    while (!pfactor__word_settle(k, &task)) {
        if (pfactor__word_is_prime(task.n)) {
            pfactor__word_record(&task);
            return;
        }
        do
            pfactor__word_cap_level(&task, k->engines[pfactor__word_engine_for(k, task.n)]->lanes);
        while (!pfactor__word_round(k, &alone, 1));
    }
}

void pfactor_factor_u64(pfactor_u64_factors *out, uint64_t n)
{
    const pf_word_kernels *k = pfactor__word_kernels();
    uint64_t rest = k->trial->run(k->table, out, n);
    if (rest > 1)
        pfactor__word_finish(k, pf_word_task_of(out, rest));
}
