#include "programs/child.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* Only a program that hangs waits this long. */
enum { PATIENCE_MS = 120000 };

static void open_terminal(int ends[2])
{
    ends[0] = posix_openpt(O_RDWR | O_NOCTTY);
    if (ends[0] < 0)
        skip();
    assert_true(grantpt(ends[0]) == 0 && unlockpt(ends[0]) == 0);
    ends[1] = open(ptsname(ends[0]), O_RDWR | O_NOCTTY);
    assert_true(ends[1] >= 0);
}

void child_start(child *c, const char *const *command, child_options options)
{
    int in[2], out[2], err[2];
    if (options.terminal)
        open_terminal(err);
    else
        assert_int_equal(pipe(err), 0);
    assert_int_equal(pipe(in), 0);
    assert_int_equal(pipe(out), 0);
    *c = (child){.pid = fork(), .input = in[1], .streams = {out[0], err[0]}};
    assert_true(c->pid >= 0);
    if (c->pid == 0) {
        dup2(in[0], STDIN_FILENO);
        dup2(options.output_path ? open(options.output_path, O_WRONLY) : out[1], STDOUT_FILENO);
        dup2(err[1], STDERR_FILENO);
        close(in[1]);
        close(out[0]);
        alarm(PATIENCE_MS / 1000); /* it must not outlive a failed test for long */
        execv(command[0], (char *const *)command);
        _exit(127);
    }
    close(in[0]);
    close(out[1]);
    close(err[1]);
    signal(SIGPIPE, SIG_IGN);
    fcntl(c->input, F_SETFL, O_NONBLOCK);
    for (int stream = OUT; stream <= ERR; stream++)
        pfactor__put_bytes(&c->texts[stream], "", 1);
}

/* Waits for output, or if `sending` for room in the input, and collects what has come. */
static void collect(child *c, bool sending)
{
    struct pollfd watched[] = {{.fd = c->streams[OUT], .events = POLLIN},
                               {.fd = c->streams[ERR], .events = POLLIN},
                               {.fd = sending ? c->input : -1, .events = POLLOUT}};
    assert_true(poll(watched, PF_COUNT(watched), PATIENCE_MS) > 0);
    for (int stream = OUT; stream <= ERR; stream++) {
        if (!watched[stream].revents)
            continue;
        char block[16384];
        ssize_t got = read(c->streams[stream], block, sizeof block - 1);
        if (got > 0) {
            block[got] = '\0';
            c->texts[stream].size--;
            pfactor__put_bytes(&c->texts[stream], block, (size_t)got + 1);
        } else {
            close(c->streams[stream]);
            c->streams[stream] = -1;
        }
    }
}

void child_send(child *c, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size && c->streams[ERR] >= 0;) {
        collect(c, true);
        ssize_t written = write(c->input, (const char *)bytes + done, size - done);
        done += written > 0 ? (size_t)written : 0;
    }
}

void child_await(child *c, int stream, const char *words)
{
    while (!strstr(child_text(c, stream), words)) {
        if (c->streams[stream] < 0)
            fail_msg("\"%s\" does not say \"%s\"", child_text(c, stream), words);
        collect(c, false);
    }
}

int child_wait(child *c)
{
    while (c->streams[OUT] >= 0 || c->streams[ERR] >= 0)
        collect(c, false);
    int status;
    assert_int_equal(waitpid(c->pid, &status, 0), c->pid);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

int child_finish(child *c)
{
    close(c->input);
    c->input = -1;
    return child_wait(c);
}

const char *child_text(const child *c, int stream)
{
    return (const char *)c->texts[stream].data;
}

void child_clear(child *c)
{
    if (c->input >= 0)
        close(c->input);
    free(c->texts[OUT].data);
    free(c->texts[ERR].data);
}
