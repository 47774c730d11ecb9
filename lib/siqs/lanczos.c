/*
 * Block Lanczos over GF(2), after Montgomery (Eurocrypt 1995). With B the matrix and A = B^T B, it
 * solves A X = A Y for a random block Y of 64 vectors. Combinations of X - Y and the last V are
 * then dependencies of B. A block holds one word for each column of B.
 */
#include "base/platform.h"
#include "base/random.h"
#include "siqs/blocks.h"
#include "siqs/carve.h"
#include "siqs/matrix.h"

/* Threads start twice an iteration, and their images are added up on one, so few are of use. */
enum { MAX_SHARES = 8, ENTRIES_PER_SHARE = 150000 };

/* One thread's part of an iteration, over a range of columns. */
typedef struct {
    uint64_t *image; /* of its columns under B; the first share then gets the sum of all */
    pf_qs_square vav, vaav, v_start; /* its terms of V^T A V, V^T A^2 V and V^T V(0) */
    pf_qs_table table;
} share;

struct pf_qs_lanczos {
    const pf_qs_matrix *matrix;
    uint64_t *v[3]; /* V(i), V(i - 1), V(i - 2) */
    uint64_t *av, *start, *x;
    uint32_t iterations_left;
    bool scattered; /* the iteration is half done */
    bool started;   /* until then V stands for Y, and the iteration only finds V(0) = A Y */

    /* From earlier iterations: the columns chosen, inverses on them, V^T A V, and a sum for F. */
    uint64_t chosen;
    pf_qs_square inverse[2], vav, mixed;

    /* What the last iteration owes to V(i) and X. The threads of the next apply it. */
    pf_qs_square d, e, f, step;

    share *shares;
    unsigned share_count, share_capacity;
};

/* image = B block, for a range of columns. */
static void scatter(const pf_qs_matrix *matrix, uint64_t *restrict image, const uint64_t *block,
                    size_t first, size_t end)
{
    memset(image, 0, matrix->rows * sizeof *image);
    for (size_t c = first; c < end; c++) {
        uint64_t word = block[c];
        for (size_t i = matrix->start[c]; i < matrix->start[c + 1]; i++)
            image[matrix->entries[i]] ^= word;
    }
}

/* block = B^T image, for a range of columns. */
static void gather(const pf_qs_matrix *matrix, uint64_t *restrict block, const uint64_t *image,
                   size_t first, size_t end)
{
    for (size_t c = first; c < end; c++) {
        uint64_t sum = 0;
        for (size_t i = matrix->start[c]; i < matrix->start[c + 1]; i++)
            sum ^= image[matrix->entries[i]];
        block[c] = sum;
    }
}

static void lay_out(pf_qs_lanczos *l, uint64_t **images, pf_carver *carver)
{
    uint64_t **blocks[] = {&l->v[0], &l->v[1], &l->v[2], &l->av, &l->start, &l->x};
    pf_carve(carver, 1, sizeof *l);
    l->shares = pf_carve(carver, l->share_capacity, sizeof *l->shares);
    for (size_t i = 0; i < PF_COUNT(blocks); i++)
        *blocks[i] = pf_carve(carver, l->matrix->columns, sizeof(uint64_t));
    *images = pf_carve(carver, (size_t)l->share_capacity * l->matrix->rows, sizeof(uint64_t));
}

static unsigned shares_for(const pf_qs_matrix *matrix, unsigned threads)
{
    unsigned busy = matrix->start[matrix->columns] / ENTRIES_PER_SHARE;
    return PF_MAX(PF_MIN(threads, PF_MIN(busy, MAX_SHARES)), 1);
}

pf_qs_lanczos *pfactor__siqs_lanczos_new(const pf_qs_matrix *matrix, uint64_t seed)
{
    unsigned capacity = PF_MAX(shares_for(matrix, MAX_SHARES), 2); /* finishing needs two images */
    pf_carver carver = {0};
    uint64_t *images;
    lay_out(&(pf_qs_lanczos){.matrix = matrix, .share_capacity = capacity}, &images, &carver);
    size_t bytes = carver.size;
    if (!pf_carver_allocate(&carver))
        return NULL;
    pf_qs_lanczos *l = memset(carver.memory, 0, bytes);
    l->matrix = matrix;
    l->share_capacity = capacity;
    lay_out(l, &images, &carver);
    for (size_t i = 0; i < capacity; i++)
        l->shares[i].image = images + i * matrix->rows;

    for (size_t c = 0; c < matrix->columns; c++)
        l->v[0][c] = l->x[c] = pf_random(&seed);
    l->chosen = UINT64_MAX;
    l->iterations_left = matrix->columns / 56 + 16;
    return l;
}

/* Later columns are longer cycles, so the shares are cut by entries. */
static size_t first_column(const pf_qs_lanczos *l, unsigned index)
{
    const pf_qs_matrix *matrix = l->matrix;
    uint64_t entry = (uint64_t)matrix->start[matrix->columns] * index / l->share_count;
    size_t low = 0, high = matrix->columns;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (matrix->start[middle] < entry || index == l->share_count)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/*
 * V(i) = A V(i - 1) on the chosen columns + V(i - 1) D + V(i - 2) E + V(i - 3) F, where the first
 * term is already in its place and V(i - 3) is in `av`. Then B V(i).
 */
static void update_and_scatter(void *shared, unsigned index)
{
    pf_qs_lanczos *l = shared;
    share *mine = &l->shares[index];
    size_t first = first_column(l, index), count = first_column(l, index + 1) - first;
    uint64_t *v = l->v[0] + first;
    for (size_t c = 0; c < count; c++)
        v[c] &= l->chosen;
    pfactor__siqs_add_product(v, l->v[1] + first, count, &l->d, mine->table);
    pfactor__siqs_add_product(v, l->v[2] + first, count, &l->e, mine->table);
    pfactor__siqs_add_product(v, l->av + first, count, &l->f, mine->table);
    pfactor__siqs_add_product(l->x + first, l->v[1] + first, count, &l->step, mine->table);
    scatter(l->matrix, mine->image, l->v[0], first, first + count);
}

static void gather_and_multiply(void *shared, unsigned index)
{
    pf_qs_lanczos *l = shared;
    share *mine = &l->shares[index];
    size_t first = first_column(l, index), count = first_column(l, index + 1) - first;
    gather(l->matrix, l->av, l->shares[0].image, first, first + count);
    const uint64_t *v = l->v[0] + first, *av = l->av + first;
    mine->vav = pfactor__siqs_inner_product(v, av, count, mine->table);
    mine->vaav = pfactor__siqs_inner_product(av, av, count, mine->table);
    mine->v_start = pfactor__siqs_inner_product(v, l->start + first, count, mine->table);
}

static void add_words(uint64_t *restrict sum, const uint64_t *term, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sum[i] ^= term[i];
}

static pf_qs_square plus_identity(pf_qs_square m)
{
    for (size_t i = 0; i < 64; i++)
        m.row[i] ^= (uint64_t)1 << i;
    return m;
}

static pf_qs_square on_columns(pf_qs_square m, uint64_t columns)
{
    for (size_t i = 0; i < 64; i++)
        m.row[i] &= columns;
    return m;
}

/* Montgomery's D, E and F, and the step of X, from the inner products of this iteration. */
static void set_coefficients(pf_qs_lanczos *l, share *sums, const pf_qs_square *inverse,
                             uint64_t chosen)
{
    pf_qs_square mixed = on_columns(sums->vaav, chosen);
    add_words(mixed.row, sums->vav.row, 64);
    l->step = pfactor__siqs_product(inverse, &sums->v_start, sums->table);
    l->d = plus_identity(pfactor__siqs_product(inverse, &mixed, sums->table));
    l->e = on_columns(pfactor__siqs_product(&l->inverse[0], &sums->vav, sums->table), chosen);
    l->f = plus_identity(pfactor__siqs_product(&l->vav, &l->inverse[0], sums->table));
    l->f = pfactor__siqs_product(&l->f, &l->mixed, sums->table);
    l->f = on_columns(pfactor__siqs_product(&l->inverse[1], &l->f, sums->table), chosen);

    l->inverse[1] = l->inverse[0];
    l->inverse[0] = *inverse;
    l->vav = sums->vav;
    l->mixed = mixed;
    l->chosen = chosen;
}

/* Ends an iteration. False if it was the last. */
static bool turn(pf_qs_lanczos *l)
{
    share *sums = &l->shares[0];
    for (size_t i = 1; i < l->share_count; i++) {
        add_words(sums->vav.row, l->shares[i].vav.row, 64);
        add_words(sums->vaav.row, l->shares[i].vaav.row, 64);
        add_words(sums->v_start.row, l->shares[i].v_start.row, 64);
    }

    pf_qs_square inverse;
    uint64_t chosen = pfactor__siqs_choose_columns(&sums->vav, l->chosen, &inverse);
    if (chosen == 0 || l->iterations_left-- == 0)
        return false;
    set_coefficients(l, sums, &inverse, chosen);
    uint64_t *oldest = l->v[2];
    l->v[2] = l->v[1];
    l->v[1] = l->v[0];
    l->v[0] = l->av;
    l->av = oldest;
    return true;
}

bool pfactor__siqs_lanczos_iterate(pf_qs_lanczos *l, unsigned threads)
{
    l->share_count = shares_for(l->matrix, threads);
    l->scattered = !l->scattered;
    if (l->scattered) {
        pfactor__parallel(l->share_count, update_and_scatter, l);
        for (size_t i = 1; i < l->share_count; i++)
            add_words(l->shares[0].image, l->shares[i].image, l->matrix->rows);
        return true;
    }
    pfactor__parallel(l->share_count, gather_and_multiply, l);
    if (l->started)
        return turn(l);
    memcpy(l->start, l->av, l->matrix->columns * sizeof(uint64_t));
    memcpy(l->v[0], l->av, l->matrix->columns * sizeof(uint64_t));
    l->started = true;
    return true;
}

/* Combinations of the 128 vectors of two blocks: a basis of those that meet all conditions yet. */
typedef struct {
    uint64_t basis[128][2];
    size_t count;
} combinations;

/* Asks that the combinations vanish on a row. If that costs one, it is left at basis[count]. */
static bool impose(combinations *set, uint64_t first, uint64_t second)
{
    uint64_t(*basis)[2] = set->basis, lost[2] = {0};
    size_t lost_at = SIZE_MAX;
    for (size_t i = 0; i < set->count; i++) {
        if (!__builtin_parityll((basis[i][0] & first) ^ (basis[i][1] & second)))
            continue;
        if (lost_at == SIZE_MAX) {
            lost_at = i;
            memcpy(lost, basis[i], sizeof lost);
        }
        basis[i][0] ^= lost[0];
        basis[i][1] ^= lost[1];
    }
    if (lost_at == SIZE_MAX)
        return false;
    memmove(basis[lost_at], basis[--set->count], sizeof lost);
    memcpy(basis[set->count], lost, sizeof lost);
    return true;
}

int pfactor__siqs_lanczos_finish(pf_qs_lanczos *l, pf_qs_matrix *matrix)
{
    const uint64_t *block[2] = {l->v[0], l->x};
    combinations set = {.count = 128};
    for (size_t i = 0; i < 128; i++)
        set.basis[i][i / 64] = (uint64_t)1 << i % 64;
    scatter(matrix, l->shares[1].image, l->x, 0, matrix->columns);
    for (size_t row = 0; row < matrix->rows; row++)
        impose(&set, l->shares[0].image[row], l->shares[1].image[row]);

    /* B kills what is left. Those lost to a column are non-zero there, and so independent. */
    enum { COLUMNS_TRIED = 2048 };
    pf_qs_square mix[2] = {{{0}}};
    int found = 0;
    for (size_t c = 0; c < PF_MIN(matrix->columns, COLUMNS_TRIED) && found < 64; c++) {
        if (!impose(&set, block[0][c], block[1][c]))
            continue;
        for (size_t i = 0; i < 128; i++)
            mix[i / 64].row[i % 64] |= (set.basis[set.count][i / 64] >> i % 64 & 1) << found;
        found++;
    }
    memset(matrix->dependencies, 0, matrix->columns * sizeof(uint64_t));
    for (size_t h = 0; h < 2; h++)
        pfactor__siqs_add_product(matrix->dependencies, block[h], matrix->columns, &mix[h],
                                  l->shares[0].table);
    return found;
}
