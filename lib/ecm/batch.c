/* A batch's memory, its curves and its gcds. */
#include "ecm/batch.h"

#include "base/integer.h"
#include "base/memory.h"

enum { FIXED_ELEMENTS = 15, GCD_FUEL = 50 };

static size_t second_stage_points(const pf_ecm_plan *plan)
{
    if (!plan->has_second_stage)
        return 0;
    uint64_t giants = plan->pairs.end_giant - plan->pairs.first_giant;
    return plan->pairs.baby_count + (size_t)PF_MIN(giants, PF_ECM_GIANT_BLOCK);
}

double pfactor__ecm_batch_bytes(const pf_ecm_plan *plan, const pf_field *field)
{
    double elements = 30 + 2 * (double)second_stage_points(plan);
    return sizeof(pf_ecm_batch) + elements * (double)field->words * sizeof(uint64_t);
}

static void share_out_elements(pf_ecm_batch *batch)
{
    uint64_t **users[FIXED_ELEMENTS] = {&batch->a24,
                                        &batch->curve.temp[0],
                                        &batch->curve.temp[1],
                                        &batch->curve.temp[2],
                                        &batch->curve.temp[3],
                                        &batch->a.x,
                                        &batch->a.z,
                                        &batch->b.x,
                                        &batch->b.z,
                                        &batch->c.x,
                                        &batch->c.z,
                                        &batch->spare.x,
                                        &batch->spare.z,
                                        &batch->second.products[0],
                                        &batch->second.products[1]};
    for (size_t i = 0; i < FIXED_ELEMENTS; i++)
        *users[i] = batch->elements + i * batch->field.words;
    batch->curve.field = &batch->field;
    batch->curve.a24 = batch->a24;
}

pf_ecm_batch *pfactor__ecm_batch_new(const pf_ecm_plan *plan, bool careful)
{
    pf_ecm_batch *batch = pfactor__alloc_aligned(1, sizeof *batch);
    if (!batch)
        return NULL;
    batch->plan = plan;
    batch->careful = careful;
    batch->elements = batch->second.x = NULL;
    for (size_t lane = 0; lane < PF_MAX_LANES; lane++)
        mpz_inits(batch->gcds[lane], batch->values[lane], batch->products[lane], NULL);
    if (pfactor__field_init(&batch->field, plan->n,
                            careful ? PF_BACKEND_PORTABLE : pfactor__backend()))
        batch->elements = pfactor__field_alloc(&batch->field, FIXED_ELEMENTS);
    if (!batch->elements) {
        pfactor__ecm_batch_free(batch);
        return NULL;
    }
    share_out_elements(batch);
    return batch;
}

void pfactor__ecm_batch_free(pf_ecm_batch *batch)
{
    if (!batch)
        return;
    for (size_t lane = 0; lane < PF_MAX_LANES; lane++)
        mpz_clears(batch->gcds[lane], batch->values[lane], batch->products[lane], NULL);
    pfactor__field_clear(&batch->field);
    free(batch->elements);
    free(batch->second.x);
    free(batch);
}

void pfactor__ecm_batch_start(pf_ecm_batch *batch, uint64_t first_curve)
{
    batch->first_curve = first_curve;
    batch->phase = PF_ECM_CURVES;
    for (size_t lane = 0; lane < batch->field.kernels.lanes; lane++)
        mpz_set_ui(batch->gcds[lane], 1);
}

/*
 * Sets the last of `products` to the inverse (if `invert`) of the product of the live lanes'
 * values, and the others to the partial products. Returns whether that product is a unit.
 */
static bool multiply_lanes(pf_ecm_batch *batch, bool invert)
{
    mpz_srcptr n = batch->plan->n;
    size_t lanes = batch->field.kernels.lanes;
    for (size_t lane = 0; lane < lanes; lane++) {
        if (mpz_cmp_ui(batch->gcds[lane], 1) != 0)
            mpz_set_ui(batch->values[lane], 1);
        if (lane == 0) {
            mpz_set(batch->products[0], batch->values[0]);
        } else {
            mpz_mul(batch->products[lane], batch->products[lane - 1], batch->values[lane]);
            mpz_mod(batch->products[lane], batch->products[lane], n);
        }
    }
    mpz_ptr total = batch->products[lanes - 1];
    if (invert)
        return mpz_invert(total, total, n);
    mpz_gcd(total, total, n);
    return mpz_cmp_ui(total, 1) == 0;
}

/* Montgomery's trick, backwards: turns each value into its inverse. */
static void invert_lanes(pf_ecm_batch *batch)
{
    size_t last = batch->field.kernels.lanes - 1;
    mpz_ptr inverse = batch->products[last];
    for (size_t lane = last; lane > 0; lane--) {
        mpz_ptr own = batch->products[lane - 1];
        mpz_mul(own, own, inverse);
        mpz_mul(inverse, inverse, batch->values[lane]);
        mpz_mod(inverse, inverse, batch->plan->n);
        mpz_mod(batch->values[lane], own, batch->plan->n);
    }
    mpz_swap(batch->values[0], inverse);
}

/* Records new gcds. Returns whether no other lane can change the batch's result. */
static bool take_gcds(pf_ecm_batch *batch)
{
    const pf_ecm_plan *plan = batch->plan;
    bool live_lane_below = false, settled = false;
    for (size_t lane = 0; lane < batch->field.kernels.lanes; lane++) {
        mpz_ptr gcd = batch->gcds[lane];
        if (mpz_cmp_ui(gcd, 1) == 0)
            mpz_gcd(gcd, batch->values[lane], plan->n);
        if (mpz_cmp_ui(gcd, 1) == 0)
            live_lane_below = true;
        else if (mpz_cmp(gcd, plan->n) < 0 && (plan->any_curve || !live_lane_below))
            settled = true;
    }
    return settled || !live_lane_below;
}

void pfactor__ecm_inspect(pf_ecm_batch *batch, const uint64_t *element, uint64_t *inverse)
{
    batch->fuel -= GCD_FUEL;
    pfactor__field_get(&batch->field, batch->values[0], element);
    if (!multiply_lanes(batch, inverse)) {
        if (take_gcds(batch)) {
            batch->phase = PF_ECM_DONE;
            return;
        }
        if (inverse)
            multiply_lanes(batch, true);
    }
    if (inverse) {
        invert_lanes(batch);
        pfactor__field_set(&batch->field, inverse, batch->values[0]);
    }
}

/*
 * Suyama's curve, whose order is a multiple of 12: with u = sigma^2 - 5 and v = 4 sigma, the point
 * is (u^3 : v^3) and (A + 2) / 4 = (v - u)^3 (3u + v) / (16 u^3 v).
 */
static void make_curves(pf_ecm_batch *batch)
{
    const pf_field *f = &batch->field;
    uint64_t *u = batch->b.x, *v = batch->b.z, *t = batch->c.x, *denominator = batch->c.z;
    for (size_t lane = 0; lane < f->kernels.lanes; lane++) {
        mpz_ptr sigma = batch->values[lane], square = batch->products[lane];
        pf_set_u64(sigma, batch->plan->first_sigma);
        pf_set_u64(square, batch->first_curve);
        mpz_add(sigma, sigma, square);
        mpz_add_ui(sigma, sigma, lane);
        mpz_mul(square, sigma, sigma);
        mpz_sub_ui(square, square, 5);
        mpz_mod(square, square, f->n);
        mpz_mul_2exp(sigma, sigma, 2);
        mpz_mod(sigma, sigma, f->n);
    }
    pfactor__field_set(f, u, batch->products[0]);
    pfactor__field_set(f, v, batch->values[0]);
    pf_sqr(f, t, u);
    pf_mul(f, batch->a.x, t, u);
    pf_sqr(f, t, v);
    pf_mul(f, batch->a.z, t, v);

    /* Multiplying by 1 makes a loose sum fit to be added again. */
    pf_add(f, t, u, v);
    pf_mul(f, t, t, f->one);
    pf_add(f, denominator, u, u);
    pf_mul(f, denominator, denominator, f->one);
    pf_add(f, batch->a24, t, denominator);
    pf_sub(f, t, v, u);
    pf_mul(f, batch->a24, batch->a24, t);
    pf_sqr(f, t, t);
    pf_mul(f, batch->a24, batch->a24, t);

    pf_add(f, t, f->one, f->one);
    pf_sqr(f, t, t);
    pf_sqr(f, t, t);
    pf_mul(f, t, t, v);
    pf_mul(f, denominator, t, batch->a.x);
    batch->phase = PF_ECM_FIRST_STAGE;
    pfactor__ecm_inspect(batch, denominator, denominator);
    pf_mul(f, batch->a24, batch->a24, denominator);

    pfactor__sieve_start(&batch->cursor.sieve, 2, batch->plan->b1 + 1);
    batch->first.power = batch->first.d = 0;
}

static bool allocate_second_stage(pf_ecm_batch *batch)
{
    size_t points = second_stage_points(batch->plan), words = batch->field.words;
    batch->second.x = pfactor__alloc_aligned(2 * points, words * sizeof(uint64_t));
    if (!batch->second.x)
        return false;
    batch->second.z = batch->second.x + points * words;
    return true;
}

bool pfactor__ecm_batch_run(pf_ecm_batch *batch)
{
    if (!batch->second.x && !allocate_second_stage(batch))
        return false;
    batch->fuel = (int64_t)pfactor__field_poll_interval(&batch->field);
    while (batch->fuel > 0 && batch->phase != PF_ECM_DONE) {
        if (batch->phase == PF_ECM_CURVES)
            make_curves(batch);
        else if (batch->phase == PF_ECM_FIRST_STAGE)
            pfactor__ecm_first_stage(batch);
        else
            pfactor__ecm_second_stage(batch);
    }
    return true;
}
