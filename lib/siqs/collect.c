#include "siqs/collect.h"

#include "base/memory.h"
#include "base/platform.h"

/* A thread's share of a round is this much sieve: tens of milliseconds, to hide its start. */
enum { ROUND_BYTES = 1 << 26, STINT_BYTES = PF_QS_MAX_BLOCKS * PF_QS_BLOCK };

/* A smaller factor base means a job of a few milliseconds, which starts no thread. */
enum { PRIMES_FOR_THREADS = 1000 };

void pfactor__siqs_collector_reset(pf_qs_collector *collector)
{
    for (size_t i = 0; i < collector->worker_count; i++)
        pfactor__siqs_worker_free(collector->workers[i]);
    free(collector->workers);
    free(collector->plan.memory);
    memset(collector, 0, sizeof *collector);
}

double pfactor__siqs_collector_bytes(const pf_qs_collector *collector)
{
    if (collector->worker_count == 0)
        return 0;
    return (double)collector->worker_count * (double)pfactor__siqs_worker_bytes(&collector->plan);
}

/* No more than the job can keep busy, or than fit in a quarter of the memory limit. */
static unsigned threads_to_use(const pf_qs_plan *plan, const pf_env *env)
{
    if (env->threads == 1 || plan->base->count < PRIMES_FOR_THREADS)
        return 1;
    uint64_t busy = plan->base->count / (PRIMES_FOR_THREADS / 4);
    uint64_t fitting = env->memory_limit / 4 / pfactor__siqs_worker_bytes(plan);
    return (unsigned)PF_MAX(PF_MIN(env->threads, PF_MIN(busy, fitting)), 1);
}

/* Returns how many of `count` are ready, which is fewer if it had to pause; 0 without memory. */
static unsigned hire_workers(pf_qs_collector *collector, const pf_env *env, unsigned count)
{
    if (!pfactor__reserve(&collector->workers, &collector->worker_capacity, count,
                          sizeof(pf_qs_worker *)))
        return 0;
    while (collector->worker_count < count) {
        pf_qs_worker *worker = pfactor__siqs_worker_new(&collector->plan);
        if (!worker)
            return 0;
        collector->workers[collector->worker_count++] = worker;
        if (pfactor__should_pause(env))
            return (unsigned)collector->worker_count;
    }
    return count;
}

static bool round_is_over(pf_qs_collector *collector)
{
    return atomic_load_explicit(&collector->polynomials_due, memory_order_relaxed) <= 0 ||
           atomic_load_explicit(&collector->finds_due, memory_order_relaxed) <= 0 ||
           atomic_load_explicit(&collector->exhausted, memory_order_relaxed);
}

static bool next_polynomial(pf_qs_collector *collector, pf_qs_worker *worker, pf_qs_move *move)
{
    if (pf_qs_family_has_next(&worker->family)) {
        *move = pfactor__siqs_family_next(&worker->family, &collector->plan);
        return true;
    }
    if (pfactor__siqs_worker_start(worker, collector->next_family++, move))
        return true;
    collector->exhausted = true;
    return false;
}

/* Sieves for a while without touching what the threads share, and then settles up. */
static void sieve_stint(pf_qs_collector *collector, pf_qs_worker *worker, unsigned threads)
{
    int share = atomic_load_explicit(&collector->finds_due, memory_order_relaxed) / (int)threads;
    int most = (int)(STINT_BYTES / collector->plan.interval), polynomials = 0, found = 0;
    bool full = false;
    pf_qs_move move;
    while (polynomials < most && found < PF_MAX(share, 1) && !full &&
           next_polynomial(collector, worker, &move)) {
        found += (int)pfactor__siqs_worker_sieve(worker, move);
        polynomials++;
        full = worker->outbox_words > worker->outbox_capacity / 4 * 3;
    }
    atomic_fetch_sub_explicit(&collector->polynomials_due, polynomials, memory_order_relaxed);
    atomic_fetch_sub_explicit(&collector->finds_due, found, memory_order_relaxed);
    if (full)
        atomic_store_explicit(&collector->finds_due, 0, memory_order_relaxed);
}

static void publish(pf_qs_worker *worker)
{
    size_t words = worker->pair_count ? (size_t)((uint32_t *)worker->pair_owner[0] - worker->outbox)
                                      : worker->outbox_words;
    atomic_store_explicit(&worker->finished_words, words, memory_order_release);
}

/* Files what has been published. False if memory ran out; the rest then stays in the outboxes. */
static bool deliver(pf_qs_collector *collector, pf_qs_relations *relations)
{
    for (size_t i = 0; i < collector->worker_count; i++) {
        pf_qs_worker *worker = collector->workers[i];
        size_t end = atomic_load_explicit(&worker->finished_words, memory_order_acquire);
        while (worker->delivered_words < end) {
            const pf_qs_relation *relation =
                (const pf_qs_relation *)(worker->outbox + worker->delivered_words);
            if (relation->large[0] && !pfactor__siqs_relations_add(relations, relation))
                return false;
            worker->delivered_words += pf_qs_relation_words(relation);
        }
    }
    return true;
}

static void empty_outboxes(pf_qs_collector *collector)
{
    for (size_t i = 0; i < collector->worker_count; i++) {
        pf_qs_worker *worker = collector->workers[i];
        worker->outbox_words = worker->delivered_words = 0;
        publish(worker);
    }
}

typedef struct {
    pf_qs_collector *collector;
    pf_qs_relations *relations;
    const pf_env *env;
    unsigned threads;
    bool out_of_memory;
} shift;

/* Worker 0 is on the caller's thread, and files for all between its stints. */
static void work(void *shared, unsigned index)
{
    shift *s = shared;
    pf_qs_worker *worker = s->collector->workers[index];
    for (bool owes_progress = index == 0; !round_is_over(s->collector); owes_progress = false) {
        if (!owes_progress && pfactor__should_pause(s->env))
            break;
        sieve_stint(s->collector, worker, s->threads);
        publish(worker);
        if (index == 0 && !s->out_of_memory)
            s->out_of_memory = !deliver(s->collector, s->relations);
    }
    pfactor__siqs_split_pairs(worker);
    publish(worker);
}

pfactor_status pfactor__siqs_collect(pf_qs_collector *collector, pf_qs_relations *relations,
                                     pf_env *env, double finds, double other_bytes)
{
    unsigned threads = threads_to_use(&collector->plan, env);
    double workers = (double)PF_MAX(threads, collector->worker_count);
    double bytes = other_bytes + pfactor__siqs_relations_bytes(relations) +
                   workers * (double)pfactor__siqs_worker_bytes(&collector->plan);
    pfactor_status status = pfactor__check_memory(env, bytes, "the sieve and its relations");
    if (status != PFACTOR_OK)
        return status;
    threads = hire_workers(collector, env, threads);
    if (threads == 0)
        return pfactor__out_of_memory(env);

    if (!collector->in_round) {
        collector->polynomials_due = (int)(threads * (ROUND_BYTES / collector->plan.interval));
        collector->finds_due = (int)PF_MIN(finds + 1, 1e9);
        collector->in_round = true;
    }
    shift s = {collector, relations, env, threads, false};
    pfactor__parallel(threads, work, &s);
    if (s.out_of_memory || !deliver(collector, relations))
        return pfactor__out_of_memory(env);
    empty_outboxes(collector);
    collector->in_round = !round_is_over(collector);
    return collector->in_round ? PF_RUNNING : PFACTOR_OK;
}
