#include "bench/harness.h"

#include "base/platform.h"

#include <stdarg.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_ROUNDS = 101 };

static uint64_t seed = 1;

uint64_t bench_seed(void)
{
    return seed;
}

double bench_now(void)
{
    return pfactor__now();
}

void bench_check(bool ok, const char *what)
{
    if (!ok) {
        fprintf(stderr, "check failed: %s\n", what);
        exit(1);
    }
}

static int compare_doubles(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

double bench_median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return (values[count / 2] + values[(count - 1) / 2]) / 2;
}

double bench_peak_megabytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss * 1024 / 1e6;
}

void bench_print(const bench_row *row, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    printf("%-30s %-10s ", row->name, pfactor_backend());
    vprintf(format, arguments);
    printf("\n");
    fflush(stdout);
    va_end(arguments);
}

static const char *duration(char text[32], double seconds)
{
    static const char *const units[] = {"s", "ms", "us", "ns", "ps"};
    size_t unit = 0;
    for (; seconds < 1 && unit + 1 < PF_COUNT(units); unit++)
        seconds *= 1000;
    snprintf(text, 32, "%.*f %s", seconds < 10 ? 2 : seconds < 100, seconds, units[unit]);
    return text;
}

void bench_compare(const bench_row *row, const char *peer_name, bench_side *ours, bench_side *peer,
                   void *user, unsigned rounds, double units, const char *unit_name)
{
    double our_times[MAX_ROUNDS], peer_times[MAX_ROUNDS], ratios[MAX_ROUNDS];
    bench_check(rounds >= 1 && rounds <= MAX_ROUNDS, "the number of rounds");
    for (unsigned round = 0; round < rounds; round++) {
        our_times[round] = ours(user, round) / units;
        peer_times[round] = peer ? peer(user, round) / units : 0;
        ratios[round] = peer_times[round] / our_times[round];
    }
    char our_text[32], peer_text[32], verdict[48] = "";
    duration(our_text, bench_median(our_times, rounds));
    if (!peer) {
        bench_print(row, "%9s/%-7s %s is not installed", our_text, unit_name, peer_name);
        return;
    }
    double ratio = bench_median(ratios, rounds);
    if (row->target > 0)
        snprintf(verdict, sizeof verdict, "target %.3gx %s", row->target,
                 ratio >= row->target ? "met" : "MISSED");
    bench_print(row, "%9s/%-7s %-10s %9s %8.2fx  %s", our_text, unit_name, peer_name,
                duration(peer_text, bench_median(peer_times, rounds)), ratio, verdict);
}

/* The back end is chosen once a process, and peak memory is counted by process. */
static bool run_in_child(const bench_row *row)
{
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        if (row->backend)
            setenv("PFACTOR_BACKEND", row->backend, 1);
        if (row->backend && strcmp(row->backend, pfactor_backend()) != 0)
            bench_print(row, "unmeasured: this CPU or build lacks %s", row->backend);
        else
            row->run(row);
        exit(0);
    }
    int status = 1;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0)
        printf("%-30s FAILED\n", row->name);
    return status == 0;
}

static bool is_picked(const bench_row *row, char **patterns, int count, bool slow)
{
    bool matches = count == 0;
    for (int i = 0; i < count; i++) {
        if (strcmp(row->name, patterns[i]) == 0)
            return true;
        matches |= strncmp(row->name, patterns[i], strlen(patterns[i])) == 0;
    }
    return matches && (slow || !row->slow);
}

int bench_main(const bench_row *rows, size_t count, int argc, char **argv)
{
    bool list = false, slow = false, ok = true;
    int patterns = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--list") == 0) {
            list = true;
        } else if (strcmp(argv[i], "--slow") == 0) {
            slow = true;
        } else if (strcmp(argv[i], "--seed") == 0 && i + 1 < argc) {
            seed = strtoull(argv[++i], NULL, 10);
        } else {
            bench_check(argv[i][0] != '-', "the options are --list, --slow and --seed N");
            argv[patterns++] = argv[i];
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!is_picked(&rows[i], argv, patterns, slow || list))
            continue;
        if (list)
            printf("%s%s\n", rows[i].name, rows[i].slow ? " (slow)" : "");
        else
            ok &= run_in_child(&rows[i]);
    }
    return !ok;
}
