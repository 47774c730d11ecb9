/*
 * Many numbers at once. The lanes of a round must follow one plan, so each number waits in the
 * queue for what it needs next: a primality test, or a curve of some engine and level. A queue runs
 * when it can fill the lanes, and its numbers then finish or move on, leaving room for new ones.
 */
#include "word/task.h"

enum {
    TEST_QUEUE = PF_WORD_MAX_ENGINES * PF_WORD_LEVELS,
    QUEUES,
    POOL = 256,
    FEWEST_TO_TEST_IN_LANES = 6
};

typedef struct entry {
    pf_word_task task;
    struct entry *next;
} entry;

typedef struct {
    const pf_word_kernels *k;
    entry *head[QUEUES], *free;
    uint16_t length[QUEUES];
    uint32_t full;  /* the mask of the queues that can fill their lanes */
    size_t waiting; /* in all queues */
    entry *unused;  /* the rest of the pool */
} batch;

static size_t lanes_of(const batch *b, size_t queue)
{
    return queue == TEST_QUEUE ? PF_WORD_TEST_LANES : b->k->engines[queue / PF_WORD_LEVELS]->lanes;
}

static void push(batch *b, size_t queue, entry *e)
{
    e->next = b->head[queue];
    b->head[queue] = e;
    b->full |= (uint32_t)(++b->length[queue] >= lanes_of(b, queue)) << queue;
    b->waiting++;
}

static void release(batch *b, entry *e)
{
    e->next = b->free;
    b->free = e;
}

static void await_curve(batch *b, entry *e)
{
    pfactor__word_cap_level(&e->task, 1);
    push(b, pfactor__word_engine_for(b->k, e->task.n) * PF_WORD_LEVELS + e->task.level, e);
}

static void await_test(batch *b, entry *e)
{
    if (pfactor__word_settle(b->k, &e->task))
        release(b, e);
    else
        push(b, TEST_QUEUE, e);
}

static uint32_t which_prime(const pf_word_kernels *k, pf_word_task *const *tasks, size_t count)
{
    if (k->climb && count >= FEWEST_TO_TEST_IN_LANES) {
        uint64_t n[PF_WORD_TEST_LANES];
        for (size_t i = 0; i < PF_WORD_TEST_LANES; i++)
            n[i] = tasks[i < count ? i : 0]->n;
        return pfactor__word_which_prime(k->climb, n);
    }
    uint32_t primes = 0;
    for (size_t i = 0; i < count; i++)
        primes |= (uint32_t)pfactor__word_is_prime(tasks[i]->n) << i;
    return primes;
}

static void run_queue(batch *b, size_t queue)
{
    pf_word_task *tasks[PF_WORD_MAX_LANES];
    size_t lanes = lanes_of(b, queue), count = 0;
    for (; count < lanes && b->head[queue]; b->head[queue] = b->head[queue]->next)
        tasks[count++] = &b->head[queue]->task;
    b->waiting -= count;
    b->length[queue] -= count;
    if (b->length[queue] < lanes)
        b->full &= ~((uint32_t)1 << queue);

    uint32_t successes = queue == TEST_QUEUE ? which_prime(b->k, tasks, count)
                                             : pfactor__word_round(b->k, tasks, count);
    for (size_t i = 0; i < count; i++, successes >>= 1) {
        entry *e = (entry *)tasks[i];
        if (!(successes & 1)) {
            await_curve(b, e);
        } else if (queue != TEST_QUEUE) {
            await_test(b, e);
        } else {
            pfactor__word_record(&e->task);
            release(b, e);
        }
    }
}

/* When no queue is full: tests go first, and then the lowest levels, since they feed the rest. */
static size_t first_to_drain(const batch *b)
{
    if (b->head[TEST_QUEUE])
        return TEST_QUEUE;
    size_t best = TEST_QUEUE;
    for (size_t queue = 0; queue < TEST_QUEUE; queue++)
        if (b->head[queue] &&
            (best == TEST_QUEUE || queue % PF_WORD_LEVELS < best % PF_WORD_LEVELS))
            best = queue;
    return best;
}

/* Runs the full queues, and others too until at most `most` numbers wait. */
static void run_down_to(batch *b, size_t most)
{
    while (b->full || b->waiting > most)
        run_queue(b, b->full ? (size_t)__builtin_ctz(b->full) : first_to_drain(b));
}

static void admit(batch *b, pf_word_task task)
{
    entry *e = b->free;
    if (e)
        b->free = e->next;
    else
        e = b->unused++;
    e->task = task;
    await_test(b, e);
    run_down_to(b, POOL - 1);
}

void pfactor_factor_u64_batch(pfactor_u64_factors *out, const uint64_t *n, size_t count)
{
    entry pool[POOL];
    const pf_word_kernels *k = pfactor__word_kernels();
    batch b = {.k = k, .unused = pool};
    for (size_t i = 0; i < count; i++) {
        uint64_t rest = k->trial->run(k->table, &out[i], n[i]);
        if (rest > 1)
            admit(&b, pf_word_task_of(&out[i], rest));
    }
    run_down_to(&b, 0);
}
