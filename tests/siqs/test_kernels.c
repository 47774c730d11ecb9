/* The portable kernels against plain arithmetic, and the vector kernels against the portable. */
#include "base/cpu.h"
#include "siqs/inside.h"

/* By back end. */
static const pf_qs_kernels *const kernels[] = {
    &pfactor__siqs_kernels_portable,
#if PF_VECTOR
    &pfactor__siqs_kernels_avx2,
    &pfactor__siqs_kernels_avx512,
#endif
};

static size_t usable_kernels(void)
{
    size_t best = pfactor__backend();
    return best < PF_COUNT(kernels) ? best + 1 : 1;
}

static void powers_are_exact_up_to_22_bits(void **state)
{
    (void)state;
    size_t count = usable_kernels();
    uint64_t seed = 1;
    mpz_t p, z;
    mpz_inits(p, z, NULL);
    for (size_t round = 0; round < scaled(60, 6); round++) {
        uint32_t x[PF_QS_LANES], exponent[PF_QS_LANES], prime[PF_QS_LANES], right[PF_QS_LANES];
        for (size_t i = 0; i < PF_QS_LANES; i++) {
            draw_prime(p, &seed, PF_MIN(3 + i, 22));
            prime[i] = (uint32_t)mpz_get_ui(p);
            x[i] = prime[i] - 1 - (uint32_t)(pf_random(&seed) % (round % 2 ? prime[i] : 4));
            exponent[i] = (uint32_t)(pf_random(&seed) % prime[i]);
            mpz_set_ui(z, x[i]);
            mpz_powm_ui(z, z, exponent[i], p);
            right[i] = (uint32_t)mpz_get_ui(z);
        }
        for (size_t k = 0; k < count; k++) {
            uint32_t result[PF_QS_LANES];
            kernels[k]->power(memcpy(result, x, sizeof x), exponent, prime);
            assert_memory_equal(result, right, sizeof right);
        }
    }
    mpz_clears(p, z, NULL);
}

static void the_base_has_every_prime_with_a_root(void **state)
{
    const pf_qs_state *job = start_job(*state, some_semiprime(1, scaled(210, 150)).n);
    make_plan(*state);
    mpz_t p;
    mpz_init_set_ui(p, 2);
    for (size_t i = 0; i < job->base.count; i++) {
        do
            mpz_nextprime(p, p);
        while (mpz_jacobi(job->d, p) < 0);
        uint64_t prime = job->base.prime[i], root = job->base.root[i];
        assert_int_equal(prime, mpz_get_ui(p));
        assert_int_equal(root * root % prime, mpz_fdiv_ui(job->d, (uint32_t)prime));
    }
    mpz_clear(p);
}

static uint32_t root_of(const pf_qs_worker *w, size_t i, size_t side)
{
    size_t medium = w->plan->medium;
    return i < medium ? w->roots.medium[side * medium + i] : w->roots.large[side][i - medium];
}

static bool is_sieved(const pf_qs_worker *w, size_t i)
{
    return i >= w->plan->medium || (i >= w->plan->unsieved && w->log[i]);
}

/* The roots are roots of y^2 - D, and the last block holds the logs of just these primes. */
static void check_sieve(const pf_qs_worker *w, const pf_qs_state *job)
{
    const pf_qs_plan *plan = w->plan;
    static uint8_t bytes[PF_QS_BLOCK];
    memset(bytes, plan->blank, sizeof bytes);
    uint64_t origin = plan->interval - plan->block_size;
    for (size_t i = 0, slice = 0; i < job->base.count; i++) {
        slice += i >= plan->medium && i == plan->slices[slice].end;
        if (!is_sieved(w, i))
            continue;
        uint32_t p = job->base.prime[i];
        uint64_t twice_a = mpz_fdiv_ui(w->family.twice_a, p), b = mpz_fdiv_ui(w->family.b, p);
        for (size_t side = 0; side < 2; side++) {
            uint64_t root = root_of(w, i, side);
            uint64_t y = (twice_a * (root + p - plan->interval / 2 % p) + b) % p;
            assert_true(y == job->base.root[i] || y == p - job->base.root[i]);
            for (uint64_t at = (root + p - origin % p) % p; at < plan->block_size; at += p)
                bytes[at] += i < plan->medium ? plan->log[i] : plan->slices[slice].log;
        }
    }
    assert_memory_equal(w->bytes, bytes, plan->block_size);
}

static size_t check_relations(pf_qs_worker *w, const pf_qs_state *job)
{
    size_t count = 0;
    mpz_t product;
    mpz_init(product);
    for (size_t place = 0; place < w->outbox_words;) {
        const pf_qs_relation *relation = (const pf_qs_relation *)(w->outbox + place);
        place += pf_qs_relation_words(relation);
        if (relation->large[0] == 0)
            continue;
        pf_set_u64(product, (uint64_t)relation->large[0] * relation->large[1]);
        for (size_t i = 0; i < relation->factor_count; i++) {
            long value = (long)pf_qs_row_value(&job->base, relation->data[i]);
            mpz_mul_si(product, product, value == 1 ? -1 : value);
        }
        pf_qs_relation_get_y(w->y, relation);
        mpz_submul(product, w->y, w->y);
        mpz_neg(product, product);
        assert_mpz_equal(product, job->d);
        count++;
    }
    mpz_clear(product);
    return count;
}

static pf_qs_worker *sieve_some(const pf_qs_plan *plan, const pf_qs_kernels *chosen)
{
    pf_qs_worker *w = pfactor__siqs_worker_new(plan);
    assert_non_null(w);
    w->kernels = chosen;
    memset(w->outbox, 0, w->outbox_capacity * sizeof *w->outbox);
    pf_qs_move move;
    assert_true(pfactor__siqs_worker_start(w, 1, &move));
    pfactor__siqs_worker_sieve(w, move);
    while (pf_qs_family_has_next(&w->family) && w->family.member < scaled(20, 6))
        pfactor__siqs_worker_sieve(w, pfactor__siqs_family_next(&w->family, plan));
    pfactor__siqs_split_pairs(w);
    return w;
}

/* Sieving uses every kernel but `power`, and each leaves its mark on what is compared. */
static void assert_same_work(const pf_qs_worker *a, const pf_qs_worker *b)
{
    const pf_qs_plan *plan = a->plan;
    for (size_t i = 0; i < 2 * (size_t)plan->base->count; i++)
        assert_int_equal(root_of(a, i / 2, i % 2), root_of(b, i / 2, i % 2));
    for (size_t block = 0; plan->slice_count > 0 && block < plan->blocks; block++) {
        size_t size = a->buckets.ends[plan->slice_count - 1][block];
        size_t first = block * plan->bucket_capacity;
        assert_int_equal(b->buckets.ends[plan->slice_count - 1][block], size);
        assert_memory_equal(a->buckets.entries + first, b->buckets.entries + first, 4 * size);
    }
    assert_memory_equal(a->bytes, b->bytes, plan->block_size);
    assert_int_equal(a->outbox_words, b->outbox_words);
    assert_memory_equal(a->outbox, b->outbox, a->outbox_words * sizeof *a->outbox);
}

static void all_back_ends_sieve_alike_and_right(void **state)
{
    size_t count = usable_kernels();
    const size_t sizes[] = {52, 80, 128, 190, 235, 270, PF_SIQS_MAX_BITS};
    for (size_t i = 0; i < scaled(PF_COUNT(sizes), 5); i++) {
        const pf_qs_state *job = start_job(*state, some_semiprime(i, sizes[i]).n);
        make_plan(*state);
        pf_qs_worker *portable = sieve_some(&job->collector.plan, kernels[0]);
        check_sieve(portable, job);
        assert_true(check_relations(portable, job) > 0 || sizes[i] > 300);
        for (size_t k = 1; k < count; k++) {
            pf_qs_worker *other = sieve_some(&job->collector.plan, kernels[k]);
            assert_same_work(portable, other);
            pfactor__siqs_worker_free(other);
        }
        pfactor__siqs_worker_free(portable);
    }
}

static void scans_list_marks_of_any_density(void **state)
{
    (void)state;
    enum { SIZE = 1024 };
    size_t count = usable_kernels();
    uint64_t seed = 2;
    for (unsigned lift = 0; lift <= PF_QS_MARK; lift += 1 + lift / 2) {
        uint8_t bytes[SIZE];
        uint16_t right[SIZE], positions[SIZE + PF_QS_SPARE];
        size_t marks = 0;
        for (size_t i = 0; i < SIZE; i++) {
            bytes[i] = (uint8_t)(pf_random(&seed) % PF_QS_MARK + lift);
            if (bytes[i] >= PF_QS_MARK)
                right[marks++] = (uint16_t)i;
        }
        for (size_t k = 0; k < count; k++) {
            assert_int_equal(kernels[k]->scan(bytes, SIZE, positions), marks);
            assert_memory_equal(positions, right, marks * sizeof *right);
        }
    }
}

static void a_full_bucket_loses_relations_but_falsifies_none(void **state)
{
    pf_qs_state *job = start_job(*state, some_semiprime(3, 215).n);
    make_plan(*state);
    pf_qs_plan *plan = &job->collector.plan;
    pf_qs_worker *roomy = sieve_some(plan, pfactor__siqs_kernels());
    plan->bucket_capacity = roomy->buckets.ends[plan->slice_count - 1][0];
    pf_qs_worker *cramped = sieve_some(plan, pfactor__siqs_kernels());
    assert_in_range(check_relations(cramped, job), 1, check_relations(roomy, job) - 1);
    pfactor__siqs_worker_free(roomy);
    pfactor__siqs_worker_free(cramped);
}

static int compare_words(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static void no_family_comes_twice(void **state)
{
    const pf_qs_state *job = start_job(*state, some_semiprime(4, 84).n);
    make_plan(*state);
    static uint64_t seen[20000];
    pf_qs_family family;
    pfactor__siqs_family_init(&family);
    uint32_t count = 0;
    for (; pfactor__siqs_family_start(&family, &job->collector.plan, count); count++) {
        assert_true(count < PF_COUNT(seen));
        seen[count] = family.a_low;
    }
    assert_true(count > 50);
    qsort(seen, count, sizeof *seen, compare_words);
    for (size_t i = 1; i < count; i++)
        assert_true(seen[i - 1] < seen[i]);
    pfactor__siqs_family_clear(&family);
}

static void parameters_meet_the_kernels_needs(void **state)
{
    (void)state;
    for (size_t bits = 40; bits <= PF_SIQS_MAX_BITS + 1; bits++)
        for (unsigned level = 0; level <= PF_QS_MAX_LEVEL; level++) {
            pf_qs_params p = pfactor__siqs_params(bits, level);
            assert_in_range(p.primes, PF_QS_LANES, PF_QS_MAX_PRIMES);
            assert_in_range(p.unsieved, 2, PF_MIN(p.primes / 2, PF_QS_MAX_UNSIEVED));
            assert_in_range(p.interval, 64, PF_QS_MAX_BLOCKS * PF_QS_BLOCK);
            assert_int_equal(p.interval % (p.interval < PF_QS_BLOCK ? 64 : PF_QS_BLOCK), 0);
            assert_true(p.primes % PF_QS_LANES == 0 && p.unsieved % 2 == 0);
            assert_true(p.large_factor < 1 << (32 - 22) && p.pair_bits < 62);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(powers_are_exact_up_to_22_bits),
        CONTEXT_TEST(the_base_has_every_prime_with_a_root),
        CONTEXT_TEST(all_back_ends_sieve_alike_and_right),
        cmocka_unit_test(scans_list_marks_of_any_density),
        CONTEXT_TEST(a_full_bucket_loses_relations_but_falsifies_none),
        CONTEXT_TEST(no_family_comes_twice),
        cmocka_unit_test(parameters_meet_the_kernels_needs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
