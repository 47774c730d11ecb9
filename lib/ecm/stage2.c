/*
 * The second stage looks for one more prime q = g D +- j in the order of the point Q. It shows as
 * x(g D Q) = x(j Q), so the stage multiplies those differences together. Every x is first divided
 * by its Z, which leaves one multiplication a pair. Giants come in blocks, to bound the memory.
 */
#include "ecm/batch.h"

#include "base/memory.h"

static uint64_t *element(const pf_ecm_batch *batch, uint64_t *array, size_t i)
{
    return array + i * batch->field.words;
}

static void enter(pf_ecm_batch *batch, pf_ecm_phase phase, size_t position)
{
    batch->phase = phase;
    batch->second.position = position;
}

static void keep_point(pf_ecm_batch *batch, curve_point p)
{
    size_t i = batch->second.count++;
    pf_ecm_copy(
        batch,
        (curve_point){element(batch, batch->second.x, i), element(batch, batch->second.z, i)}, p);
    if (batch->careful)
        pfactor__ecm_inspect(batch, p.z, NULL);
}

/* With c as the step between them, moves (a, b) one place along their progression. */
static void step_along(pf_ecm_batch *batch)
{
    pf_ecm_add(batch, batch->spare, batch->b, batch->c, batch->a);
    pf_ecm_swap(&batch->a, &batch->b);
    pf_ecm_swap(&batch->b, &batch->spare);
}

/* Starts a ladder that ends with a = m c and b = (m + 1) c. */
static void begin_ladder(pf_ecm_batch *batch, pf_ecm_phase phase, uint64_t m)
{
    pf_ecm_copy(batch, batch->a, batch->c);
    pf_ecm_double(batch, batch->b, batch->c);
    batch->second.multiple = m;
    enter(batch, phase, 63 - (size_t)__builtin_clzll(m));
}

/* Takes the ladder's next bit, or returns false if none is left. */
static bool climb(pf_ecm_batch *batch)
{
    if (batch->second.position == 0)
        return false;
    bool one = batch->second.multiple >> --batch->second.position & 1;
    pf_ecm_add(batch, one ? batch->a : batch->b, batch->a, batch->b, batch->c);
    pf_ecm_double(batch, one ? batch->b : batch->a, one ? batch->b : batch->a);
    return true;
}

/* The position is j, with a = (j - 2) Q, b = j Q and c = 2 Q. */
static void make_baby(pf_ecm_batch *batch)
{
    const pf_pairs *pairs = &batch->plan->pairs;
    if (batch->second.position == 0) {
        batch->second.count = batch->second.fresh = 0;
        batch->second.position = 1;
        pf_ecm_copy(batch, batch->b, batch->a); /* -Q and Q have the same x */
        pf_ecm_double(batch, batch->c, batch->a);
    } else if (batch->second.count < pairs->baby_count) {
        batch->second.position += 2;
        step_along(batch);
    } else {
        pf_ecm_copy(batch, batch->c, (curve_point){batch->second.x, batch->second.z});
        begin_ladder(batch, PF_ECM_STRIDE, pairs->stride);
        return;
    }
    if (pfactor__pairs_is_baby(pairs, (uint32_t)batch->second.position))
        keep_point(batch, batch->b);
}

static void begin_giants(pf_ecm_batch *batch)
{
    const pf_ecm_plan *plan = batch->plan;
    batch->second.giant = plan->pairs.first_giant;
    batch->second.in_row = batch->second.pair_by_pair = false;
    for (size_t i = 0; i < 2; i++)
        pf_copy(&batch->field, batch->second.products[i], batch->field.one);
    batch->cursor.giant = 0; /* no giant: the first stage has moved its sieve */
    batch->phase = PF_ECM_GIANTS;
}

static void make_giant(pf_ecm_batch *batch)
{
    const pf_pairs *pairs = &batch->plan->pairs;
    size_t made = batch->second.count - pairs->baby_count;
    if (made == PF_MIN(pairs->end_giant - batch->second.giant, PF_ECM_GIANT_BLOCK)) {
        enter(batch, PF_ECM_GATHER, batch->second.fresh);
        return;
    }
    keep_point(batch, batch->a);
    step_along(batch);
}

/* The spare point's X holds the product of the Z so far, and in the end its inverse. */
static void gather(pf_ecm_batch *batch)
{
    const pf_field *f = &batch->field;
    uint64_t *running = batch->spare.x;
    size_t i = batch->second.position++;
    if (i == batch->second.fresh)
        pf_copy(f, running, f->one);
    if (i == batch->second.count) {
        enter(batch, PF_ECM_SCATTER, i);
        pfactor__ecm_inspect(batch, running, running);
        return;
    }
    uint64_t *x = element(batch, batch->second.x, i);
    pf_mul(f, x, x, running);
    pf_mul(f, running, running, element(batch, batch->second.z, i));
    batch->fuel -= 2;
}

/* Each X was multiplied by the Z before it, and is now divided by those and its own. */
static void scatter(pf_ecm_batch *batch)
{
    if (batch->second.position == batch->second.fresh) {
        enter(batch, PF_ECM_PAIRS, batch->plan->pairs.baby_count);
        return;
    }
    size_t i = --batch->second.position;
    uint64_t *running = batch->spare.x, *x = element(batch, batch->second.x, i);
    pf_mul(&batch->field, x, x, running);
    pf_mul(&batch->field, running, running, element(batch, batch->second.z, i));
    batch->fuel -= 2;
}

static void fetch_row(pf_ecm_batch *batch)
{
    const pf_ecm_plan *plan = batch->plan;
    uint64_t index = batch->second.giant - plan->pairs.first_giant;
    if (index < plan->row_count) {
        memcpy(batch->second.row, plan->rows + index * plan->row_words,
               plan->row_words * sizeof(uint64_t));
    } else {
        if (batch->cursor.giant != batch->second.giant)
            pfactor__pairs_seek(&plan->pairs, &batch->cursor, batch->second.giant);
        pfactor__ecm_sieve_row(plan, &batch->cursor, batch->second.row);
        batch->fuel -= plan->pairs.baby_count; /* the sieve is slow near its limit */
    }
    batch->second.in_row = true;
}

/* Multiplies in the row's differences while the fuel lasts. Returns whether the row is done. */
static bool multiply_row(pf_ecm_batch *batch)
{
    const pf_field *f = &batch->field;
    const uint64_t *giant = element(batch, batch->second.x, batch->second.position);
    for (size_t i = 0; i < batch->plan->row_words; i++) {
        for (uint64_t *word = &batch->second.row[i]; *word; *word &= *word - 1) {
            if (batch->fuel <= 0 || batch->phase == PF_ECM_DONE)
                return false;
            /* Two products take turns, so that one need not wait for the other. */
            size_t turn = batch->fuel-- & 1, baby = 64 * i + (size_t)__builtin_ctzll(*word);
            uint64_t *difference = batch->curve.temp[turn], *product = batch->second.products[turn];
            pf_sub(f, difference, giant, element(batch, batch->second.x, baby));
            pf_mul(f, product, product, difference);
            if (batch->second.pair_by_pair)
                pfactor__ecm_inspect(batch, difference, NULL);
        }
    }
    return true;
}

static void inspect_products(pf_ecm_batch *batch)
{
    pf_mul(&batch->field, batch->spare.x, batch->second.products[0], batch->second.products[1]);
    pfactor__ecm_inspect(batch, batch->spare.x, NULL);
}

static void pair_up(pf_ecm_batch *batch)
{
    const pf_pairs *pairs = &batch->plan->pairs;
    if (!batch->second.in_row)
        fetch_row(batch);
    if (!multiply_row(batch) || batch->phase == PF_ECM_DONE)
        return;
    batch->second.in_row = false;
    if (batch->careful) {
        inspect_products(batch);
        if (!batch->second.pair_by_pair && mpz_cmp(batch->gcds[0], batch->plan->n) == 0) {
            /* Everything fell in this row: do it again, a pair at a time. */
            mpz_set_ui(batch->gcds[0], 1);
            batch->second.pair_by_pair = true;
            batch->phase = PF_ECM_PAIRS;
            return;
        }
        if (batch->phase == PF_ECM_DONE)
            return;
    }
    bool last = ++batch->second.giant == pairs->end_giant;
    if (++batch->second.position < batch->second.count)
        return;
    batch->second.count = batch->second.fresh = pairs->baby_count;
    batch->phase = last ? PF_ECM_DONE : PF_ECM_GIANTS;
    if (last)
        inspect_products(batch);
}

void pfactor__ecm_second_stage(pf_ecm_batch *batch)
{
    switch (batch->phase) {
    case PF_ECM_BABIES: make_baby(batch); break;
    case PF_ECM_STRIDE:
        if (!climb(batch)) {
            pf_ecm_swap(&batch->a, &batch->c);
            begin_ladder(batch, PF_ECM_FIRST_GIANT, batch->plan->pairs.first_giant);
        }
        break;
    case PF_ECM_FIRST_GIANT:
        if (!climb(batch))
            begin_giants(batch);
        break;
    case PF_ECM_GIANTS: make_giant(batch); break;
    case PF_ECM_GATHER: gather(batch); break;
    case PF_ECM_SCATTER: scatter(batch); break;
    default: pair_up(batch);
    }
}
