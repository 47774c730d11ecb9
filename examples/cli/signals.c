/* Ctrl-C and its kin ask the program to stop, so that it can save and print what it knows. */
#include "cli.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/select.h>
#include <unistd.h>

static volatile sig_atomic_t received;
static _Atomic(pfactor_ctx *) context;

static void on_signal(int number)
{
    received = number;
    pfactor_cancel(context);
}

void cancel_on_signals(pfactor_ctx *ctx)
{
    context = ctx;
    struct sigaction action = {.sa_handler = on_signal}, hangup;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* as by nohup */
        sigaction(SIGHUP, &action, NULL);
}

int stop_signal(void)
{
    return received;
}

bool wait_for_input(void)
{
    /* Signals are held until pselect, so that none is lost between the test and the wait. */
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    if (!received)
        pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &before);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return !received;
}
