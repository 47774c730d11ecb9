/*
 * Block Lanczos over GF(2), after Montgomery (Eurocrypt 1995). With B the matrix and A = B^T B, it
 * solves A X = A Y for a random block Y of 64 vectors. Combinations of X - Y and the last V are
 * then dependencies of B. A block holds one word for each column of B.
 */
#include "base/random.h"
#include "siqs/carve.h"
#include "siqs/matrix.h"

typedef struct {
    uint64_t row[64];
} square;

/* For each byte of a word and each value of it, a word. */
typedef uint64_t byte_table[8][256];

struct pf_qs_lanczos {
    uint64_t *v[3]; /* V(i), V(i - 1), V(i - 2) */
    uint64_t *av, *start, *x;
    uint64_t *image[2]; /* blocks with a word for each row */
    uint32_t iterations_left;

    /* From earlier iterations: the columns chosen, inverses on them, V^T A V, and a sum for F. */
    uint64_t chosen;
    square inverse[2], vav, mixed;
    byte_table table;
};

/* out += in m, for a block of `count` words. */
static void add_product(uint64_t *out, const uint64_t *in, size_t count, const square *m,
                        byte_table table)
{
    for (size_t byte = 0; byte < 8; byte++) {
        table[byte][0] = 0;
        for (size_t bit = 0; bit < 8; bit++)
            for (size_t low = 0; low < (size_t)1 << bit; low++)
                table[byte][((size_t)1 << bit) + low] = table[byte][low] ^ m->row[8 * byte + bit];
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t word = in[i], sum = out[i];
        for (size_t byte = 0; byte < 8; byte++)
            sum ^= table[byte][word >> 8 * byte & 255];
        out[i] = sum;
    }
}

static square product(const square *a, const square *b, byte_table table)
{
    square result = {{0}};
    add_product(result.row, a->row, 64, b, table);
    return result;
}

/* a^T b. */
static square inner_product(const uint64_t *a, const uint64_t *b, size_t count, byte_table table)
{
    memset(table, 0, sizeof(byte_table));
    for (size_t i = 0; i < count; i++) {
        uint64_t key = a[i], word = b[i];
        for (size_t byte = 0; byte < 8; byte++)
            table[byte][key >> 8 * byte & 255] ^= word;
    }
    square result;
    for (size_t byte = 0; byte < 8; byte++)
        for (size_t bit = 8; bit-- > 0;) {
            uint64_t sum = 0, *upper = table[byte] + ((size_t)1 << bit);
            for (size_t low = 0; low < (size_t)1 << bit; low++) {
                sum ^= upper[low];
                table[byte][low] ^= upper[low];
            }
            result.row[8 * byte + bit] = sum;
        }
    return result;
}

static void apply(const pf_qs_matrix *matrix, uint64_t *restrict image, const uint64_t *block)
{
    memset(image, 0, matrix->rows * sizeof *image);
    for (size_t c = 0; c < matrix->columns; c++) {
        uint64_t word = block[c];
        for (size_t i = matrix->start[c]; i < matrix->start[c + 1]; i++)
            image[matrix->entries[i]] ^= word;
    }
}

static void apply_symmetric(const pf_qs_matrix *matrix, uint64_t *out, const uint64_t *block,
                            uint64_t *image)
{
    apply(matrix, image, block);
    for (size_t c = 0; c < matrix->columns; c++) {
        uint64_t sum = 0;
        for (size_t i = matrix->start[c]; i < matrix->start[c + 1]; i++)
            sum ^= image[matrix->entries[i]];
        out[c] = sum;
    }
}

static void lay_out(pf_qs_lanczos *l, const pf_qs_matrix *matrix, pf_carver *carver)
{
    uint64_t **blocks[] = {&l->v[0], &l->v[1], &l->v[2], &l->av, &l->start, &l->x};
    pf_carve(carver, 1, sizeof *l);
    for (size_t i = 0; i < PF_COUNT(blocks); i++)
        *blocks[i] = pf_carve(carver, matrix->columns, sizeof(uint64_t));
    for (size_t i = 0; i < 2; i++)
        l->image[i] = pf_carve(carver, matrix->rows, sizeof(uint64_t));
}

pf_qs_lanczos *pfactor__siqs_lanczos_new(const pf_qs_matrix *matrix, uint64_t seed)
{
    pf_qs_lanczos sizing;
    pf_carver carver = {0};
    lay_out(&sizing, matrix, &carver);
    size_t bytes = carver.size;
    if (!pf_carver_allocate(&carver))
        return NULL;
    pf_qs_lanczos *l = memset(carver.memory, 0, bytes);
    lay_out(l, matrix, &carver);
    for (size_t c = 0; c < matrix->columns; c++)
        l->x[c] = pf_random(&seed);
    apply_symmetric(matrix, l->start, l->x, l->image[0]);
    memcpy(l->v[0], l->start, matrix->columns * sizeof(uint64_t));
    l->chosen = UINT64_MAX;
    l->iterations_left = matrix->columns / 56 + 16;
    return l;
}

/* Brings a row with `bit` in half `side` to place i of the order, and clears it from the others. */
static bool pivot(square *half, size_t side, const uint8_t *order, size_t i)
{
    size_t here = order[i], j = i;
    while (j < 64 && !(half[side].row[order[j]] >> here & 1))
        j++;
    if (j == 64)
        return false;
    uint64_t taken[2];
    for (size_t h = 0; h < 2; h++) {
        taken[h] = half[h].row[order[j]];
        half[h].row[order[j]] = half[h].row[here];
    }
    for (size_t r = 0; r < 64; r++) {
        uint64_t mask = -(half[side].row[r] >> here & 1);
        half[0].row[r] ^= taken[0] & mask;
        half[1].row[r] ^= taken[1] & mask;
    }
    half[0].row[here] = taken[0];
    half[1].row[here] = taken[1];
    return true;
}

/*
 * Chooses as many columns as leave t invertible, first of all those left out last time, and
 * inverts t on them. Returns the columns, or 0 if the iteration cannot go on.
 */
static uint64_t choose_columns(const square *t, uint64_t before, square *inverse)
{
    square half[2] = {*t};
    uint8_t order[64];
    for (size_t bit = 0, front = 0, back = 64; bit < 64; bit++) {
        half[1].row[bit] = (uint64_t)1 << bit;
        order[before >> bit & 1 ? --back : front++] = (uint8_t)bit;
    }
    uint64_t chosen = 0;
    for (size_t i = 0; i < 64; i++) {
        if (pivot(half, 0, order, i))
            chosen |= (uint64_t)1 << order[i];
        else if (pivot(half, 1, order, i))
            half[0].row[order[i]] = half[1].row[order[i]] = 0;
        else
            return 0;
    }
    *inverse = half[1];
    return chosen;
}

static square plus_identity(square m)
{
    for (size_t i = 0; i < 64; i++)
        m.row[i] ^= (uint64_t)1 << i;
    return m;
}

static square on_columns(square m, uint64_t columns)
{
    for (size_t i = 0; i < 64; i++)
        m.row[i] &= columns;
    return m;
}

bool pfactor__siqs_lanczos_iterate(pf_qs_lanczos *l, const pf_qs_matrix *matrix)
{
    size_t count = matrix->columns;
    apply_symmetric(matrix, l->av, l->v[0], l->image[0]);
    square vav = inner_product(l->v[0], l->av, count, l->table), inverse;
    uint64_t chosen = choose_columns(&vav, l->chosen, &inverse);
    if (chosen == 0 || l->iterations_left-- == 0)
        return false;

    square step = inner_product(l->v[0], l->start, count, l->table);
    step = product(&inverse, &step, l->table);
    add_product(l->x, l->v[0], count, &step, l->table);

    /* V(i + 1) = A V(i) on the chosen columns + V(i) D + V(i - 1) E + V(i - 2) F. */
    square mixed = on_columns(inner_product(l->av, l->av, count, l->table), chosen);
    for (size_t i = 0; i < 64; i++)
        mixed.row[i] ^= vav.row[i];
    square d = plus_identity(product(&inverse, &mixed, l->table));
    square e = on_columns(product(&l->inverse[0], &vav, l->table), chosen);
    square f = plus_identity(product(&l->vav, &l->inverse[0], l->table));
    f = product(&f, &l->mixed, l->table);
    f = on_columns(product(&l->inverse[1], &f, l->table), chosen);

    uint64_t *next = l->av;
    for (size_t c = 0; c < count; c++)
        next[c] &= chosen;
    add_product(next, l->v[0], count, &d, l->table);
    add_product(next, l->v[1], count, &e, l->table);
    add_product(next, l->v[2], count, &f, l->table);

    l->av = l->v[2];
    l->v[2] = l->v[1];
    l->v[1] = l->v[0];
    l->v[0] = next;
    l->inverse[1] = l->inverse[0];
    l->inverse[0] = inverse;
    l->vav = vav;
    l->mixed = mixed;
    l->chosen = chosen;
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
    const uint64_t *block[2] = {l->x, l->v[0]};
    combinations set = {.count = 128};
    for (size_t i = 0; i < 128; i++)
        set.basis[i][i / 64] = (uint64_t)1 << i % 64;
    for (size_t h = 0; h < 2; h++)
        apply(matrix, l->image[h], block[h]);
    for (size_t row = 0; row < matrix->rows; row++)
        impose(&set, l->image[0][row], l->image[1][row]);

    /* B kills what is left. Those lost to a column are non-zero there, and so independent. */
    enum { COLUMNS_TRIED = 2048 };
    square mix[2] = {{{0}}};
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
        add_product(matrix->dependencies, block[h], matrix->columns, &mix[h], l->table);
    return found;
}
