/*
 * ECM on a cluster: mpirun -n 64 mpi_ecm N B1 [CURVES [SIGMA]]
 *
 * The ranks share out the curves SIGMA, SIGMA + 1, ... in disjoint ranges. They work for a slice
 * of time, agree in one reduction on whether to go on, and resume. The exit status is 0 for a
 * divisor, 1 if none was found or N is prime, and 2 for an error.
 */
#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include <mpi.h>
#include <pfactor.h>

static const double SLICE_SECONDS = 0.2;
/* More curves than any cluster will finish: the default is to go on until a factor falls. */
static const uint64_t ENDLESS = UINT64_C(1) << 62;

/* Where a rank stands. The least of all ranks' states is the state of the whole search. */
enum { FOUND, FAILED, PRIME, WORKING, EXHAUSTED };

/* The layout of MPI_2INT, for which MPI_MINLOC gives the least state and its lowest rank. */
typedef struct {
    int state, rank;
} standing;

typedef struct {
    uint64_t b1, curves, sigma;
} search;

static bool read_count(uint64_t *out, const char *text)
{
    char *end;
    errno = 0;
    *out = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && !*end && !errno && *out > 0 && *out <= ENDLESS;
}

/* Returns what is wrong with the arguments, or NULL. */
static const char *read_arguments(search *all, mpz_ptr n, pfactor_ctx *ctx, int argc, char **argv)
{
    *all = (search){.curves = ENDLESS, .sigma = 6};
    if (argc < 3 || argc > 5)
        return "usage: mpi_ecm N B1 [CURVES [SIGMA]]";
    if (pfactor_int_parse(ctx, n, argv[1]) != PFACTOR_OK)
        return pfactor_error(ctx);
    if (!read_count(&all->b1, argv[2]) || (argc > 3 && !read_count(&all->curves, argv[3])) ||
        (argc > 4 && !read_count(&all->sigma, argv[4])))
        return "B1, CURVES and SIGMA must be decimal numbers from 1 to 2^62";
    return NULL;
}

/* The first ranks take one curve more when the division is not even. */
static search share_of(search all, uint64_t rank, uint64_t ranks)
{
    uint64_t each = all.curves / ranks, extra = all.curves % ranks;
    all.curves = each + (rank < extra);
    all.sigma += rank * each + (rank < extra ? rank : extra);
    return all;
}

static int state_after(pfactor_status status)
{
    switch (status) {
    case PFACTOR_OK: return FOUND;
    case PFACTOR_PRIME: return PRIME;
    case PFACTOR_TIME_LIMIT: return WORKING;
    default: return status < 0 ? FAILED : EXHAUSTED;
    }
}

/* Returns the same on every rank: how the search ended, and which rank can tell more. */
static standing run(pfactor_ctx *ctx, mpz_srcptr n, search share, int rank)
{
    standing mine = {EXHAUSTED, rank}, all;
    pfactor_set_time_limit(ctx, SLICE_SECONDS);
    if (share.curves > 0)
        mine.state = state_after(pfactor_ecm_sigma(ctx, n, share.b1, 0, share.curves, share.sigma));
    for (;;) {
        MPI_Allreduce(&mine, &all, 1, MPI_2INT, MPI_MINLOC, MPI_COMM_WORLD);
        if (all.state != WORKING)
            return all;
        if (mine.state == WORKING)
            mine.state = state_after(pfactor_resume(ctx));
    }
}

static void report(const pfactor_ctx *ctx, standing end)
{
    if (end.state == FOUND && pfactor_steps(ctx) == 0) /* N is even, or a power */
        gmp_printf("divisor %Zd, found with no curve\n", pfactor_divisor(ctx));
    else if (end.state == FOUND)
        gmp_printf("divisor %Zd, found by rank %d with sigma %Zd\n", pfactor_divisor(ctx), end.rank,
                   pfactor_value(ctx, "sigma"));
    else if (end.state == FAILED)
        fprintf(stderr, "mpi_ecm: %s\n", pfactor_error(ctx));
    else
        puts(end.state == PRIME ? "N is prime" : "no divisor found");
}

static int factor_together(pfactor_ctx *ctx, mpz_ptr n, int argc, char **argv)
{
    int rank, ranks;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    /* Every rank reads the same arguments, so all leave here together or none does. */
    search all;
    const char *problem = read_arguments(&all, n, ctx, argc, argv);
    if (problem) {
        if (rank == 0)
            fprintf(stderr, "mpi_ecm: %s\n", problem);
        return 2;
    }

    search share = share_of(all, (uint64_t)rank, (uint64_t)ranks);
    standing end = run(ctx, n, share, rank);
    if (pfactor_steps(ctx) > 0)
        fprintf(stderr, "rank %d tried sigma %" PRIu64 " to %" PRIu64 "\n", rank, share.sigma,
                share.sigma + pfactor_steps(ctx) - 1);
    if (rank == end.rank)
        report(ctx, end);
    return end.state == FOUND ? 0 : end.state == FAILED ? 2 : 1;
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    pfactor_ctx *ctx = pfactor_ctx_new();
    if (!ctx) {
        fputs("mpi_ecm: out of memory\n", stderr);
        MPI_Abort(MPI_COMM_WORLD, 2);
    }
    mpz_t n;
    mpz_init(n);
    int exit_status = factor_together(ctx, n, argc, argv);
    mpz_clear(n);
    pfactor_ctx_free(ctx);
    /* mpirun kills the other ranks once one exits non-zero, so let all finish printing first. */
    fflush(stdout);
    MPI_Barrier(MPI_COMM_WORLD);
    MPI_Finalize();
    return exit_status;
}
