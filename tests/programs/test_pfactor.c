/* The pfactor program, really run. Its path is the test's argument. */
#include "programs/child.h"

#include <signal.h>
#include <time.h>
#include <unistd.h>

static const char *program;

#define WITH(...) ((const char *const[]){program, __VA_ARGS__, NULL})
#define BARE WITH("--")
#define TEXT(literal) (literal), sizeof(literal) - 1

/* No factor of 2^1277 - 1 is known. */
#define ENDLESS "12*(2^1277-1)"

/* `complaint` is part of standard error; if it is empty, so is that. */
static void expect(const char *const *command, const char *input, size_t size, int status,
                   const char *output, const char *complaint)
{
    child c;
    child_start(&c, command, (child_options){0});
    child_send(&c, input, size);
    int actual = child_finish(&c);
    child_await(&c, ERR, complaint);
    if (!*complaint)
        assert_string_equal(child_text(&c, ERR), "");
    assert_string_equal(child_text(&c, OUT), output);
    assert_int_equal(actual, status);
    child_clear(&c);
}

static void prints_each_format(void **state)
{
    (void)state;
    expect(WITH("12", "0", "1", "+007", "2^64+1", "18446744073709551615", "18446744073709551617",
                "-12", "-1", "2-2"),
           TEXT(""), 0,
           "12: 2 2 3\n0:\n1:\n7: 7\n18446744073709551617: 274177 67280421310721\n"
           "18446744073709551615: 3 5 17 257 641 65537 6700417\n"
           "18446744073709551617: 274177 67280421310721\n-12: -1 2 2 3\n-1: -1\n0:\n",
           "");
    expect(WITH("360", "-h", "2^64"), TEXT(""), 0, "360: 2^3 3^2 5\n18446744073709551616: 2^64\n",
           "");
    expect(WITH("--json", "--seed=5", "--threads", "2", "0", "4", "-3*(2^89-1)"), TEXT(""), 0,
           "{\"n\":\"0\",\"sign\":0,\"complete\":true,\"factors\":[]}\n"
           "{\"n\":\"4\",\"sign\":1,\"complete\":true,\"factors\":["
           "{\"base\":\"2\",\"exponent\":2,\"kind\":\"proven prime\"}]}\n"
           "{\"n\":\"-1856910058928070412348686333\",\"sign\":-1,\"complete\":true,\"factors\":["
           "{\"base\":\"3\",\"exponent\":1,\"kind\":\"proven prime\"},{\"base\":"
           "\"618970019642690137449562111\",\"exponent\":1,\"kind\":\"probable prime\"}]}\n",
           "");
}

static void agrees_with_division_on_a_long_input(void **state)
{
    (void)state;
    enum { COUNT = 30000 };
    static char input[8 * COUNT], output[32 * COUNT];
    char *in = input, *out = output;
    for (unsigned n = 0; n < COUNT; n++) {
        in += sprintf(in, n % 100 ? "%u\n" : "0x%x ", n);
        out += sprintf(out, "%u:", n);
        for (unsigned rest = n, d = 2; rest > 1; d = d * d > rest ? rest : d + 1)
            for (; rest % d == 0; rest /= d)
                out += sprintf(out, " %u", d);
        out += sprintf(out, "\n");
    }
    expect(BARE, input, (size_t)(in - input), 0, output, "");
}

static void reads_text_as_people_save_it(void **state)
{
    (void)state;
    const char *both = "6: 2 3\n1001: 7 11 13\n";
    expect(BARE,
           TEXT("\xef\xbb\xbf"
                "6\r\n\r\n\t1,001\r\n\x1a"),
           0, both, "");
    expect(BARE, TEXT("\xef\xbb\xbf\r6 10\\\r\n  01"), 0, both, "");
    expect(BARE,
           TEXT("\xff\xfe"
                "6\0\n\0"
                "1\0\x2f\x20"
                "0\0"
                "0\0"
                "1\0"),
           0, both, "");
    expect(BARE,
           TEXT("\0"
                "6\0 \0"
                "1\0\xa0\0"
                "0\0"
                "0\0"
                "1"),
           0, both, "");
    expect(WITH("--lines"), TEXT(" 2 * \\\n 3;\r\n  \r\n1 001"), 0, both, "");
    expect(BARE, TEXT("\"6\"\n\"1,001\"\n"), 0, both, "");
    expect(BARE, TEXT(u8"\ufeff\"6\"\r\n\"\"\r\n\"1001\"\r\n"), 0, both, "");
    expect(WITH("--lines"), TEXT(" \"6\"\n\"1 001\" \n"), 0, both, "");
    expect(BARE, TEXT("6"), 0, "6: 2 3\n", "");
    expect(BARE, TEXT(""), 0, "", "");
    expect(BARE,
           TEXT("\xff\xfe\0\0"
                "6\0\0\0"),
           1, "", "UTF-32");
    expect(BARE,
           TEXT("6\0\n\0"
                "1\0"
                "2"),
           1, "6: 2 3\n", "ends inside a character");
}

static void goes_on_after_a_bad_token(void **state)
{
    (void)state;
    const char *both = "4: 2 2\n5: 5\n";
    expect(WITH("4", "1.5", "5"), TEXT(""), 1, both, "'1.5': position 2: a decimal point");
    expect(WITH("4", "", "5"), TEXT(""), 1, both, "empty");
    expect(BARE, TEXT("4\r\n\r\n\x1b[2J 5"), 1, both, "line 3: '?[2J'");
    expect(BARE,
           TEXT("4 6\0"
                "7 5"),
           1, both, "NUL");
    expect(WITH("--lines"), TEXT("4\n12 15\n5\n"), 1, both, "line 2: '12 15': position 4");

    static char huge[9 << 20];
    memset(huge, '7', sizeof huge);
    huge[0] = '4';
    huge[1] = huge[sizeof huge - 2] = ' ';
    huge[sizeof huge - 1] = '5';
    expect(BARE, huge, sizeof huge, 1, both, "777...': it is over 4 MiB long");
}

static void checks_its_options(void **state)
{
    (void)state;
    static const char *const bad[] = {"--frob",       "-x",           "--timeout",
                                      "--timeout=-1", "--timeout=1m", "--threads=0",
                                      "--seed=-1",    "--json=1",     "--checkpoint="};
    for (size_t i = 0; i < PF_COUNT(bad); i++)
        expect(WITH("6", bad[i]), TEXT(""), 1, "", "pfactor --help");
    char version[64];
    snprintf(version, sizeof version, "pfactor %s (%s)\n", pfactor_version(), pfactor_backend());
    expect(WITH("--version"), TEXT(""), 0, version, "");
}

static void reports_a_write_error(void **state)
{
    (void)state;
    if (access("/dev/full", W_OK) != 0)
        skip();
    for (int help = 0; help <= 1; help++) {
        child c;
        child_start(&c, WITH(help ? "--help" : "6"), (child_options){.output_path = "/dev/full"});
        assert_int_equal(child_finish(&c), 1);
        child_await(&c, ERR, "write error");
        child_clear(&c);
    }
}

static void answers_at_once_and_stops_while_waiting(void **state)
{
    (void)state;
    child c;
    child_start(&c, BARE, (child_options){0});
    child_send(&c, TEXT("6\n1"));
    child_await(&c, OUT, "6: 2 3\n");
    child_send(&c, TEXT("0\n2"));
    child_await(&c, OUT, "10: 2 5\n");
    kill(c.pid, SIGINT);
    assert_int_equal(child_wait(&c), -SIGINT);
    assert_string_equal(child_text(&c, OUT), "6: 2 3\n10: 2 5\n");
    child_clear(&c);
}

static void marks_what_a_time_out_leaves(void **state)
{
    (void)state;
    for (int json = 0; json <= 1; json++) {
        child c;
        child_start(&c, WITH(json ? "--json" : "-h", "--timeout", "0.05", ENDLESS, "6"),
                    (child_options){0});
        assert_int_equal(child_finish(&c), 2);
        child_await(&c, OUT, json ? "\"complete\":false" : "2182271)\n6: 2 3\n");
        child_await(&c, ERR, "timed out");
        child_clear(&c);
    }
}

/* A large prime is tested again after loading, and a test is not saved halfway. */
static void says_when_a_time_out_saved_nothing(void **state)
{
    const char *path = scratch_path("stuck");
    mpz_ptr n = pfactor_int_new();
    assert_int_equal(pfactor_int_parse(*state, n, "2^4423-1"), PFACTOR_OK);
    assert_int_equal(pfactor_factor(*state, n), PFACTOR_OK);
    assert_int_equal(pfactor_save(*state, path), PFACTOR_OK);
    pfactor_int_free(n);
    child c;
    child_start(&c, WITH("--checkpoint", path, "--timeout", "1e-9", "2^4423-1"),
                (child_options){0});
    assert_int_equal(child_finish(&c), 2);
    child_await(&c, ERR, "raise --timeout");
    child_clear(&c);
}

static void shows_progress_on_a_terminal_until_ctrl_c(void **state)
{
    (void)state;
    child c;
    child_start(&c, WITH(ENDLESS, "6"), (child_options){.terminal = true});
    child_await(&c, ERR, "ecm on 1277 bits");
    kill(c.pid, SIGINT);
    assert_int_equal(child_wait(&c), -SIGINT);
    child_await(&c, ERR, " \rpfactor: stopped");
    child_await(&c, OUT, ": 2 2 3 composite(26019830");
    assert_null(strstr(child_text(&c, OUT), "\n6:"));
    child_clear(&c);
}

static uint64_t saved_steps(pfactor_ctx *ctx, const char *path)
{
    return pfactor_load(ctx, path) == PFACTOR_OK ? pfactor_steps(ctx) : 0;
}

static void survives_kill_and_saves_on_sigterm(void **state)
{
    const char *path = scratch_path("endless");
    static const int signals[] = {SIGKILL, SIGTERM};
    uint64_t steps = 0;
    for (size_t i = 0; i < PF_COUNT(signals); i++) {
        child c;
        child_start(&c, WITH("--checkpoint", path, ENDLESS), (child_options){0});
        for (int wait = 0; wait < 6000 && saved_steps(*state, path) <= steps; wait++)
            nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
        kill(c.pid, signals[i]);
        assert_int_equal(child_wait(&c), -signals[i]);
        assert_true(saved_steps(*state, path) > steps);
        steps = pfactor_steps(*state);
        child_await(&c, ERR, i ? "run the same command to go on" : "");
        child_clear(&c);
    }
    expect(WITH("--checkpoint", path, "6"), TEXT(""), 1, "", "of another number");
    assert_int_equal(saved_steps(*state, path), steps);
}

static void resumes_from_the_file_and_spares_others(void **state)
{
    const char *path = scratch_path("job"),
               *answer = "18446744073709551617: 274177 67280421310721\n";
    pfactor_set_step_limit(*state, 1);
    assert_int_equal(pfactor_factor(*state, number("18446744073709551617")), PFACTOR_STEP_LIMIT);
    assert_int_equal(pfactor_save(*state, path), PFACTOR_OK);
    expect(WITH("--checkpoint", path), TEXT("2^64+1 6"), 1, answer, "this is a second");
    expect(WITH("--checkpoint", path, "2^64+1"), TEXT(""), 0, answer, "");
    expect(WITH("--checkpoint", path, "4", "6"), TEXT(""), 1, "", "one number");

    pfactor_trial(*state, number("6"), 10);
    assert_int_equal(pfactor_save(*state, path), PFACTOR_OK);
    expect(WITH("--checkpoint", path, "6"), TEXT(""), 1, "", "of a single method");
    assert_int_equal(pfactor_factors_save(*state, path), PFACTOR_OK);
    for (int again = 0; again < 2; again++)
        expect(WITH("--checkpoint", path, "6"), TEXT(""), 1, "", "not a pfactor checkpoint");

    child c;
    child_start(&c, WITH("--checkpoint", scratch_path("no/folder"), ENDLESS), (child_options){0});
    assert_int_equal(child_finish(&c), 1);
    child_await(&c, ERR, "the checkpoint was not saved");
    child_clear(&c);
}

int main(int argc, char **argv)
{
    program = argv[argc - 1];
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(prints_each_format),
        cmocka_unit_test(agrees_with_division_on_a_long_input),
        cmocka_unit_test(reads_text_as_people_save_it),
        cmocka_unit_test(goes_on_after_a_bad_token),
        cmocka_unit_test(checks_its_options),
        cmocka_unit_test(reports_a_write_error),
        cmocka_unit_test(answers_at_once_and_stops_while_waiting),
        cmocka_unit_test(marks_what_a_time_out_leaves),
        CONTEXT_TEST(says_when_a_time_out_saved_nothing),
        cmocka_unit_test(shows_progress_on_a_terminal_until_ctrl_c),
        CONTEXT_TEST(survives_kill_and_saves_on_sigterm),
        CONTEXT_TEST(resumes_from_the_file_and_spares_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
