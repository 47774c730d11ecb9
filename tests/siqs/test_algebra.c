/* Cycles, filtering and both solvers, on made-up relations. */
#include "siqs/matrix.h"
#include "support/support.h"

enum { MAX_ROWS = 8000 };

/* Adds `count` relations whose rows favour the small, with large "primes" 1 to `larges`. */
static void add_relations(pf_qs_relations *relations, uint64_t *seed, size_t count, uint32_t rows,
                          uint32_t larges)
{
    pf_qs_relation *relation = malloc(PF_QS_MAX_RELATION_BYTES);
    mpz_t y;
    mpz_init(y);
    while (count-- > 0) {
        for (size_t end = 0; end < 2; end++)
            relation->large[end] = 1 + (uint32_t)(pf_random(seed) % larges);
        relation->factor_count = 60;
        for (size_t i = 0; i < relation->factor_count; i++)
            relation->data[i] = (uint32_t)(pf_random(seed) % rows >> pf_random(seed) % 12);
        draw_integer(y, seed, 90);
        pf_qs_relation_set_y(relation, y);
        assert_true(pfactor__siqs_relations_add(relations, relation));
    }
    mpz_clear(y);
    free(relation);
}

static void every_cycle_closes_and_none_is_missed(void **state)
{
    (void)state;
    enum { LARGES = 3000, EDGES = 2500 };
    pf_qs_relations relations = {0};
    uint64_t seed = 1;
    assert_true(pfactor__siqs_relations_start(&relations, 100));
    add_relations(&relations, &seed, EDGES, 50, LARGES);

    uint32_t component[LARGES + 1] = {0}; /* a plain union-find, in which 0 marks a root */
    size_t cycles = 0;
    for (size_t place = 0; place < relations.word_count;) {
        const pf_qs_relation *relation = pf_qs_relation_at(&relations, place);
        uint32_t root[2] = {relation->large[0], relation->large[1]};
        for (size_t end = 0; end < 2; end++)
            while (component[root[end]])
                root[end] = component[root[end]];
        cycles += root[0] == root[1];
        component[root[0]] = root[0] == root[1] ? 0 : root[1];
        place += pf_qs_relation_words(relation);
    }
    assert_true(cycles > 100);
    assert_int_equal(relations.cycle_count, cycles);

    for (size_t at = 0; at < relations.cycle_words; at += relations.cycles[at] + 1) {
        const uint32_t *cycle = relations.cycles + at;
        uint32_t start = pf_qs_relation_at(&relations, cycle[1])->large[0], vertex = start;
        for (size_t i = 1; i <= cycle[0]; i++) {
            const uint32_t *large = pf_qs_relation_at(&relations, cycle[i])->large;
            assert_true(vertex == large[0] || vertex == large[1]);
            vertex ^= large[0] ^ large[1];
        }
        assert_int_equal(vertex, start);
    }
    pfactor__siqs_relations_clear(&relations);
}

static void build(pf_qs_matrix *matrix, pf_qs_relations *relations, uint32_t rows, size_t surplus)
{
    uint64_t seed = rows;
    *relations = (pf_qs_relations){0};
    assert_true(pfactor__siqs_relations_start(relations, rows));
    while (relations->cycle_count < rows + surplus)
        add_relations(relations, &seed, 1, rows, 3);
    assert_true(pfactor__siqs_matrix_start(matrix, relations, rows));
    while (matrix->next_cycle < relations->cycle_words)
        assert_true(pfactor__siqs_matrix_extend(matrix, relations));
}

/* The dependencies are independent, and make each row of the relations themselves even. */
static void check_dependencies(pf_qs_matrix *matrix, const pf_qs_relations *relations, int count)
{
    static uint64_t sums[MAX_ROWS];
    uint64_t pivots[64] = {0};
    int rank = 0;
    pfactor__siqs_unfilter(matrix);
    for (size_t c = 0; c < matrix->cycles; c++) {
        uint64_t word = matrix->dependencies[c];
        const uint32_t *cycle = relations->cycles + matrix->cycle[c];
        for (size_t i = 1; i <= cycle[0]; i++) {
            const pf_qs_relation *relation = pf_qs_relation_at(relations, cycle[i]);
            for (size_t j = 0; j < relation->factor_count; j++)
                sums[relation->data[j]] ^= word;
        }
        while (word && pivots[__builtin_ctzll(word)])
            word ^= pivots[__builtin_ctzll(word)];
        if (word)
            pivots[__builtin_ctzll(word)] = word;
        rank += word != 0;
    }
    assert_int_equal(rank, count);
    for (size_t row = 0; row < matrix->rows; row++)
        assert_int_equal(sums[row], 0);
}

static void elimination_finds_the_dependencies(void **state)
{
    (void)state;
    const uint32_t sizes[] = {1, 63, 64, 65, 130, 500};
    for (size_t i = 0; i < PF_COUNT(sizes); i++) {
        pf_qs_matrix matrix;
        pf_qs_relations relations;
        size_t surplus = 1 + 30 * i;
        build(&matrix, &relations, sizes[i], surplus);
        int count = pfactor__siqs_eliminate(&matrix);
        assert_in_range(count, PF_MIN(surplus, 64), 64);
        check_dependencies(&matrix, &relations, count);
        pfactor__siqs_matrix_clear(&matrix);
        pfactor__siqs_relations_clear(&relations);
    }
}

static int run_lanczos(pf_qs_matrix *matrix)
{
    pf_qs_lanczos *lanczos = pfactor__siqs_lanczos_new(matrix, 7);
    assert_non_null(lanczos);
    for (unsigned i = 0; pfactor__siqs_lanczos_iterate(lanczos, 1 + i % 3); i++)
        assert_true(i < matrix->columns / 25);
    int count = pfactor__siqs_lanczos_finish(lanczos, matrix);
    free(lanczos);
    return count;
}

/* The largest matrix is big enough for threads.  */
static void lanczos_finds_the_dependencies(void **state)
{
    (void)state;
    const uint32_t sizes[] = {800, 1500, 7000};
    for (size_t i = 0; i < PF_COUNT(sizes); i++) {
        pf_qs_matrix matrix;
        pf_qs_relations relations;
        build(&matrix, &relations, sizes[i], 10 + 40 * i);
        int32_t excess = pfactor__siqs_matrix_excess(&matrix);
        while (pfactor__siqs_filter(&matrix) > 0)
            assert_true(pfactor__siqs_matrix_excess(&matrix) >= excess);
        for (size_t row = 0; row < matrix.rows; row++)
            assert_true(matrix.weight[row] == 0 || matrix.weight[row] > 2);
        assert_true(matrix.terms > matrix.cycles);

        assert_true(sizes[i] < 7000 || matrix.start[matrix.columns] > 300000);
        int count = run_lanczos(&matrix);
        assert_in_range(count, PF_MIN(excess, 56), 64);
        check_dependencies(&matrix, &relations, count);

        pfactor__siqs_matrix_clear(&matrix);
        pfactor__siqs_relations_clear(&relations);
    }
}

/* With each row twice B^T B is 0, so the iteration breaks down at once, though B is not 0. */
static void a_breakdown_gives_no_false_dependency(void **state)
{
    (void)state;
    enum { ROWS = 400 };
    pf_qs_matrix matrix;
    pf_qs_relations relations;
    build(&matrix, &relations, ROWS, 10);
    for (uint32_t c = 0; c < matrix.columns; c++) {
        matrix.entries[2 * c] = 2 * c % ROWS;
        matrix.entries[2 * c + 1] = 2 * c % ROWS + 1;
        matrix.start[c + 1] = 2 * c + 2;
    }
    assert_int_equal(run_lanczos(&matrix), 0);
    pfactor__siqs_matrix_clear(&matrix);
    pfactor__siqs_relations_clear(&relations);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cycle_closes_and_none_is_missed),
        cmocka_unit_test(elimination_finds_the_dependencies),
        cmocka_unit_test(lanczos_finds_the_dependencies),
        cmocka_unit_test(a_breakdown_gives_no_false_dependency),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
