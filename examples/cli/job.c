/* One number that may take long: its progress line and its checkpoint. */
#include "cli.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double QUIET_SECONDS = 0.5, MOST_SECONDS_BETWEEN_SAVES = 30;

typedef struct {
    pfactor_ctx *ctx;
    const char *checkpoint;
    double start, next_save; /* the latter counts from the former */
    bool save_failed;
    int shown; /* columns of the progress line */
} watcher;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void erase_progress(watcher *w)
{
    if (w->shown)
        fprintf(stderr, "\r%*s\r", w->shown + 2, ""); /* and the ^C that a terminal echoes */
    w->shown = 0;
}

static void show_progress(watcher *w, const pfactor_step *step, double seconds)
{
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    if (foreground > 0 && foreground != getpgrp())
        return;
    mpz_srcptr n = pfactor_input(w->ctx);
    for (size_t i = 0; i < pfactor_step_value_count(step); i++)
        if (strcmp(pfactor_step_value_name(step, i), "n") == 0)
            n = pfactor_step_value(step, i);
    char share[16] = "", line[80];
    if (pfactor_step_fraction(step) >= 0)
        snprintf(share, sizeof share, ", %d%%", (int)(100 * pfactor_step_fraction(step)));
    int length = snprintf(line, sizeof line, "%.0f s: %.16s on %zu bits%s", seconds,
                          pfactor_step_method(step), mpz_sizeinbase(n, 2), share);
    w->shown = length > w->shown ? length : w->shown;
    fprintf(stderr, "\r%-*s", w->shown, line);
}

static bool save(watcher *w)
{
    bool saved = pfactor_save(w->ctx, w->checkpoint) == PFACTOR_OK;
    if (!saved && !w->save_failed) {
        erase_progress(w);
        complain("the checkpoint was not saved: %s", pfactor_error(w->ctx));
    }
    w->save_failed = !saved;
    return saved;
}

static int watch(const pfactor_step *step, void *user)
{
    watcher *w = user;
    double seconds = now() - w->start;
    if (w->checkpoint && seconds >= w->next_save) {
        /* A path that never worked stops the job. A disk that fills later may yet be cleared. */
        if (!save(w) && w->next_save == 0)
            return 1;
        w->next_save =
            seconds + (seconds < MOST_SECONDS_BETWEEN_SAVES ? seconds : MOST_SECONDS_BETWEEN_SAVES);
    }
    bool terminal = isatty(STDERR_FILENO);
    if (terminal && seconds >= QUIET_SECONDS)
        show_progress(w, step, seconds);
    if (!terminal && !w->checkpoint)
        pfactor_set_callback(w->ctx, NULL, NULL, 0);
    /* Starting a job forgets a cancel, so a signal that came just before is honoured here. */
    return stop_signal();
}

static bool holds_job_for(const pfactor_ctx *ctx, mpz_srcptr n)
{
    return pfactor_input(ctx) && strcmp(pfactor_method(ctx), "factor") == 0 &&
           mpz_cmp(pfactor_input(ctx), n) == 0;
}

static bool load(pfactor_ctx *ctx, mpz_srcptr n, const char *checkpoint)
{
    const char *fault = NULL;
    if (pfactor_load(ctx, checkpoint) != PFACTOR_OK)
        fault = pfactor_error(ctx);
    else if (strcmp(pfactor_method(ctx), "factor") != 0)
        fault = "the checkpoint is of a single method, not of a factorisation";
    else if (!holds_job_for(ctx, n))
        fault = "the checkpoint is of another number";
    if (fault)
        complain("%.300s: %s; the file is left as it is", checkpoint, fault);
    return !fault;
}

outcome run_job(pfactor_ctx *ctx, mpz_srcptr n, const char *checkpoint)
{
    flush_output();
    bool resuming = checkpoint && (access(checkpoint, F_OK) == 0 || errno != ENOENT);
    if (resuming && !load(ctx, n, checkpoint))
        return FAILED;
    if (mpz_sgn(n) == 0) {
        print_word(0);
        return COMPLETE;
    }

    watcher w = {.ctx = ctx, .checkpoint = checkpoint, .start = now()};
    pfactor_set_callback(ctx, watch, &w, 0);
    pfactor_set_memory_limit(ctx, 0); /* days of sieving must not end at the library's default */
    uint64_t steps_before = resuming ? pfactor_steps(ctx) : 0;
    pfactor_status status = resuming ? pfactor_resume(ctx) : pfactor_factor(ctx, n);
    pfactor_set_callback(ctx, NULL, NULL, 0);
    erase_progress(&w);
    if (status < 0)
        complain("%s", pfactor_error(ctx));
    if (!holds_job_for(ctx, n))
        return FAILED;
    bool saved = checkpoint && save(&w);
    print_job(ctx, status == PFACTOR_OK);
    const char *advice = status == PFACTOR_TIME_LIMIT && pfactor_steps(ctx) == steps_before
                             ? "; no step was finished, so raise --timeout"
                             : "; run the same command to go on";
    if (status == PFACTOR_TIME_LIMIT || (status == PFACTOR_STOPPED && stop_signal()))
        complain("%s before the factorisation was complete%s",
                 status == PFACTOR_STOPPED ? "stopped" : "timed out", saved ? advice : "");
    if (w.save_failed || (status != PFACTOR_OK && status != PFACTOR_TIME_LIMIT))
        return FAILED;
    return status == PFACTOR_OK ? COMPLETE : TIMED_OUT;
}
