/* Sieving one polynomial, block by block. */
#include "siqs/worker.h"

#include "arith/wide.h"
#include "siqs/carve.h"

#include <math.h>

enum { CANDIDATES_AT_ONCE = 16 };

/* Screening forgives this much, for powers of primes and rounded logarithms. */
static const double SCREEN_SLACK_BITS = 1;

static pf_qs_worker *lay_out(pf_qs_worker *w, const pf_qs_plan *plan, pf_carver *carver)
{
    size_t medium = plan->medium, large = plan->base->count - medium;
    pf_qs_worker *home = pf_carve(carver, 1, sizeof *w);
    w->bytes = pf_carve(carver, plan->block_reach, 1);
    w->log = pf_carve(carver, medium, 1);
    w->block_roots = pf_carve(carver, 2 * medium, sizeof(uint16_t));
    w->roots.medium = pf_carve(carver, 2 * medium, sizeof(uint16_t));
    w->roots.medium_steps = pf_carve(carver, plan->a_primes * medium, sizeof(uint16_t));
    w->roots.large[0] = pf_carve(carver, large, sizeof(uint32_t));
    w->roots.large[1] = pf_carve(carver, large, sizeof(uint32_t));
    w->roots.large_steps = pf_carve(carver, plan->a_primes * large, sizeof(uint32_t));
    w->buckets.entries = pf_carve(carver, plan->blocks * plan->bucket_capacity, sizeof(uint32_t));
    w->buckets.ends = pf_carve(carver, plan->slice_count, sizeof *w->buckets.ends);
    w->indices = pf_carve(carver, PF_MAX(medium, PF_QS_SEARCH) + PF_QS_SPARE, sizeof(uint16_t));
    w->positions = pf_carve(carver, plan->block_size + PF_QS_SPARE, sizeof(uint16_t));
    w->outbox_capacity = PF_MIN(4096 + 32 * medium, 65536);
    w->outbox = pf_carve(carver, w->outbox_capacity, sizeof(uint32_t));
    w->pair_factors =
        pf_carve(carver, plan->pair_bound ? PF_QS_PAIR_BATCH : 0, sizeof *w->pair_factors);
    return home;
}

size_t pfactor__siqs_worker_bytes(const pf_qs_plan *plan)
{
    pf_qs_worker worker;
    pf_carver carver = {0};
    lay_out(&worker, plan, &carver);
    return carver.size;
}

pf_qs_worker *pfactor__siqs_worker_new(const pf_qs_plan *plan)
{
    pf_carver carver = {.size = pfactor__siqs_worker_bytes(plan)};
    if (!pf_carver_allocate(&carver))
        return NULL;
    pf_qs_worker fresh = {.plan = plan, .kernels = pfactor__siqs_kernels()};
    pf_qs_worker *worker = lay_out(&fresh, plan, &carver);
    *worker = fresh;
    /* Kernels read past what they have written in these. */
    memset(worker->bytes, 0, plan->block_reach);
    memset(worker->buckets.entries, 0, sizeof(uint32_t) * plan->blocks * plan->bucket_capacity);
    pfactor__siqs_family_init(&worker->family);
    mpz_init(worker->y);
    return worker;
}

void pfactor__siqs_worker_free(pf_qs_worker *worker)
{
    pfactor__siqs_family_clear(&worker->family);
    mpz_clear(worker->y);
    free(worker);
}

bool pfactor__siqs_worker_start(pf_qs_worker *worker, uint32_t family, pf_qs_move *move)
{
    const pf_qs_plan *plan = worker->plan;
    if (!pfactor__siqs_family_start(&worker->family, plan, family))
        return false;
    worker->kernels->first_roots(plan, &worker->family, &worker->roots);
    memcpy(worker->log, plan->log, plan->medium);
    for (size_t l = 0; l < plan->a_primes; l++)
        worker->log[worker->family.index[l]] = 0;
    *move = (pf_qs_move){.term = plan->a_primes - 1};
    return true;
}

static const uint32_t *bucket_of(const pf_qs_worker *worker, uint32_t block)
{
    return worker->buckets.entries + (size_t)block * worker->plan->bucket_capacity;
}

static void add_bucket(const pf_qs_worker *worker, uint32_t block)
{
    const uint32_t *entries = bucket_of(worker, block);
    uint8_t *bytes = worker->bytes;
    for (size_t s = 0, i = 0; s < worker->plan->slice_count; s++) {
        uint8_t log = worker->plan->slices[s].log;
        size_t end = worker->buckets.ends[s][block];
        for (; i + 4 <= end; i += 4) {
            uint32_t four[4] = {entries[i], entries[i + 1], entries[i + 2], entries[i + 3]};
            for (size_t j = 0; j < 4; j++)
                bytes[four[j] % PF_QS_BLOCK] += log;
        }
        for (; i < end; i++)
            bytes[entries[i] % PF_QS_BLOCK] += log;
    }
}

/* A candidate, and by index the primes outside A that have a root there. */
typedef struct {
    uint32_t divisors[PF_QS_MAX_DIVISORS + PF_QS_MAX_A_PRIMES];
    size_t count;
} candidate;

static void list_medium_divisors(pf_qs_worker *worker, const uint16_t *roots, uint16_t position,
                                 candidate *c)
{
    size_t found = worker->kernels->medium_divisors(worker->plan, roots, position, worker->indices);
    size_t count = 0;
    for (size_t i = 0; i < PF_MIN(found, PF_QS_MAX_DIVISORS); i++) {
        c->divisors[count] = worker->indices[i];
        count += worker->log[worker->indices[i]] != 0;
    }
    c->count = count;
}

/* One pass over the bucket serves all the candidates. */
static void add_bucket_divisors(pf_qs_worker *worker, uint32_t block, const uint16_t *positions,
                                size_t count, candidate *candidates)
{
    const pf_qs_plan *plan = worker->plan;
    const uint32_t *entries = bucket_of(worker, block);
    size_t size = worker->buckets.ends[plan->slice_count - 1][block], slice = 0;
    for (size_t first = 0; first < size; first += PF_QS_SEARCH) {
        size_t found = worker->kernels->find_entries(
            entries + first, PF_MIN(size - first, PF_QS_SEARCH), positions, count, worker->indices);
        for (size_t i = 0; i < found; i++) {
            size_t place = first + worker->indices[i], owner = 0;
            while (worker->buckets.ends[slice][block] <= place)
                slice++;
            for (size_t j = 1; j < count; j++)
                owner += positions[j] <= entries[place] % PF_QS_BLOCK;
            candidate *c = &candidates[owner];
            if (c->count < PF_QS_MAX_DIVISORS)
                c->divisors[c->count++] =
                    plan->slices[slice].first + (entries[place] >> PF_QS_POSITION_BITS);
        }
    }
}

static uint32_t try_positions(pf_qs_worker *worker, uint32_t block, const uint16_t *roots,
                              int32_t origin, const uint16_t *positions, size_t count)
{
    candidate candidates[CANDIDATES_AT_ONCE];
    for (size_t i = 0; i < count; i++)
        list_medium_divisors(worker, roots, positions[i], &candidates[i]);
    if (worker->plan->slice_count > 0)
        add_bucket_divisors(worker, block, positions, count, candidates);
    uint32_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += pfactor__siqs_try_candidate(worker, origin + positions[i], candidates[i].divisors,
                                             candidates[i].count);
    return found;
}

/* `origin` is the x of the block's first byte. */
static pf_qs_block describe_block(const pf_qs_worker *worker, const uint16_t *roots, int32_t origin)
{
    const pf_qs_plan *plan = worker->plan;
    const pf_qs_family *f = &worker->family;
    double centre = -f->b_real / (2 * f->a_real) - origin, reach = sqrt(plan->d) / (2 * f->a_real);
    double bits = log2(f->a_real) - plan->cofactor_bits - SCREEN_SLACK_BITS;
    uint64_t x = (uint64_t)origin;
    return (pf_qs_block){
        .bytes = worker->bytes,
        .roots = roots,
        .log = worker->log,
        .zero = {(float)(centre - reach), (float)(centre + reach)},
        .a = (uint16_t)f->a_low,
        .b = (uint16_t)(2 * f->a_low * x + f->b_low),
        .c = (uint16_t)((f->a_low * x + f->b_low) * x + f->c_low),
        .offset = plan->blank + (int32_t)(plan->scale * bits),
    };
}

static uint32_t harvest(pf_qs_worker *worker, uint32_t block, const uint16_t *roots)
{
    const pf_qs_plan *plan = worker->plan;
    size_t count = worker->kernels->scan(worker->bytes, plan->block_size, worker->positions);
    if (count == 0)
        return 0;
    int32_t origin = (int32_t)(block * PF_QS_BLOCK) - (int32_t)(plan->interval / 2);
    pf_qs_block description = describe_block(worker, roots, origin);
    count = worker->kernels->screen(plan, &description, worker->positions, count);

    uint32_t found = 0;
    for (size_t i = 0; i < count; i += CANDIDATES_AT_ONCE)
        found += try_positions(worker, block, roots, origin, worker->positions + i,
                               PF_MIN(count - i, CANDIDATES_AT_ONCE));
    return found;
}

uint32_t pfactor__siqs_worker_sieve(pf_qs_worker *worker, pf_qs_move move)
{
    const pf_qs_plan *plan = worker->plan;
    const pf_qs_kernels *kernels = worker->kernels;
    uint16_t *roots = worker->roots.medium;
    kernels->move_medium(plan, roots, roots,
                         worker->roots.medium_steps + (size_t)move.term * plan->medium, move.up);
    if (plan->slice_count > 0)
        kernels->fill_buckets(plan, &worker->roots, move, &worker->buckets);

    uint32_t found = 0;
    for (uint32_t block = 0; block < plan->blocks; block++) {
        if (block > 0) {
            kernels->move_medium(plan, worker->block_roots, roots, plan->block_shift, false);
            roots = worker->block_roots;
        }
        memset(worker->bytes, plan->blank, plan->block_size);
        kernels->add_medium(plan, worker->bytes, roots, worker->log);
        add_bucket(worker, block);
        found += harvest(worker, block, roots);
    }
    return found;
}
