#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cluster.h"
#include "cli/commands.h"

static const command commands[] = {
    {"run", "SCENARIO", "samples, checks against the master equation, and stores", 1, 1,
     OPTION_SET | OPTION_SHARD | OPTION_ALL, command_run},
    {"solve", "SCENARIO", "gives the exact and theory columns; stores only with --db", 1, 1,
     OPTION_SET | OPTION_ALL, command_solve},
    {"fit", "FILE", "fits a scenario to its data, or one junction or two to a table", 1, 1,
     OPTION_SET | OPTION_WRITE | OPTION_JUNCTIONS | OPTION_ALL, command_fit},
    {"optimize", "SCENARIO", "searches for the best values of some keys, and runs those", 1, 1,
     OPTION_SET | OPTION_WRITE | OPTION_ALL, command_optimize},
    {"list", "", "lists the runs of a store", 0, 0, OPTION_CSV, command_list},
    {"show", "[RUN]", "prints a stored run", 0, 1, OPTION_POINT | OPTION_ALL, command_show},
    {"export", "[RUN]", "writes a stored run, its pulse or its network, as CSV", 0, 1,
     OPTION_PULSE | OPTION_SAMPLE_RATE | OPTION_STORED_SHOTS | OPTION_ALL | OPTION_SERIES |
         OPTION_NETWORK | OPTION_STATES | OPTION_POINT | OPTION_CSV,
     command_export},
    {"trace", "[RUN]", "replays one trajectory, event by event", 0, 1,
     OPTION_SHOT | OPTION_RARE | OPTION_POINT | OPTION_EVENTS | OPTION_CSV, command_trace},
    {"resume", "[RUN]", "finishes a run, or extends it to --events or --shots", 0, 1,
     OPTION_EVENTS | OPTION_SHOTS | OPTION_ALL, command_resume},
    {"merge", "DB...", "gathers stores into --db, and joins the shards of a run", 1, SIZE_MAX,
     OPTION_ALL, command_merge},
    {"plot", "[RUN]", "draws a stored run as PNG, PDF or SVG; it needs the Python package"},
    {"report", "[RUN...]", "writes one HTML page of stored runs; it needs the Python package"},
    {"example", "[NAME]", "lists the examples, or prints one", 0, 1, 0, command_example},
    {"validate", "", "computes each quantitative claim of the paper", 0, 0, OPTION_CSV,
     command_validate},
};

/* A reader that has had enough, such as `head`, is no fault. A full disk is. */
static int finish_output(int status)
{
    if ((fflush(stdout) == 0 && !ferror(stdout)) || errno == EPIPE)
        return status;
    return complain(EXIT_FAILED, "the output could not be written: %s", strerror(errno));
}

/* The Python package draws, and reads its own options. */
static int hand_to_python(int argc, char **argv)
{
    char **words = (char **)calloc((size_t)argc + 3, sizeof *words);
    if (!words)
        return complain(EXIT_FAILED, "out of memory");
    words[0] = getenv("QCRSIM_PYTHON") ? getenv("QCRSIM_PYTHON") : "python3";
    words[1] = "-c";
    words[2] =
        "import importlib.util, runpy, sys\n"
        "if not importlib.util.find_spec('qcrsim'):\n"
        "    sys.exit(f'qcrsim: {sys.argv[1]} needs the Python package, which {sys.executable} '\n"
        "             'lacks; install it with pip, or name another Python in QCRSIM_PYTHON')\n"
        "runpy.run_module('qcrsim', run_name='__main__')";
    memcpy((void *)(words + 3), (void *)(argv + 1), (size_t)(argc - 1) * sizeof *words);
    execvp(words[0], words);
    const int status = complain(EXIT_FAILED, "%s needs Python with the package qcrsim: %s: %s",
                                argv[1], words[0], strerror(errno));
    free((void *)words);
    return status;
}

int main(int argc, char **argv)
{
    if (argc > 1 && (strcmp(argv[1], "plot") == 0 || strcmp(argv[1], "report") == 0))
        return hand_to_python(argc, argv);

    /* Neither a closed pipe nor a limit on file size may end a run before it is stored or shown. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const bool leads = cluster_start() == 0;
    if (!leads && !(freopen("/dev/null", "w", stdout) && freopen("/dev/null", "w", stderr)))
        return cluster_finish(EXIT_FAILED);
    arguments given;
    int status = arguments_read(commands, sizeof commands / sizeof *commands, argc, argv, &given);
    if (status < 0) {
        const bool shared =
            given.command->perform == command_run || given.command->perform == command_resume;
        status = leads || shared ? given.command->perform(&given) : EXIT_DONE;
    }
    arguments_free(&given);
    return cluster_finish(finish_output(status));
}
