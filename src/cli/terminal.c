#include "cli/terminal.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/format.h"

static qcr_options *_Atomic running;

static struct {
    double began, first_share;
    bool started, drawn;
} bar;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static phrase duration(double seconds)
{
    return seconds < 100    ? say("%.0f s", seconds)
           : seconds < 6000 ? say("%.0f min", seconds / 60)
                            : say("%.1f h", seconds / 3600);
}

/* The pace is taken from the first call on, since a resumed run does not start at zero. */
static void draw(void *context, double share)
{
    enum { WIDTH = 30 };
    (void)context;
    if (!bar.started) {
        bar.began = now();
        bar.first_share = share;
        bar.started = true;
    }
    const double elapsed = now() - bar.began;
    if (elapsed < 0.3 || share <= bar.first_share)
        return;
    fprintf(stderr, "\r");
    for (int i = 0; i < WIDTH; i++)
        fprintf(stderr, i < share * WIDTH ? "█" : "░");
    fprintf(stderr, " %3.0f%%  %s left\033[K", 100 * share,
            duration(elapsed * (1 - share) / (share - bar.first_share)).text);
    bar.drawn = true;
}

static void warn(void *context, const char *message)
{
    (void)context;
    if (bar.drawn)
        fprintf(stderr, "\r\033[K");
    complain(0, "warning: %s", message);
}

/* The doubts that were printed before the work, one to a line. */
static char voiced[8192];

static void doubt(void *context, const char *message)
{
    warn(context, message);
    snprintf(voiced + strlen(voiced), sizeof voiced - strlen(voiced), "%s\n", message);
}

bool terminal_has_warned(const char *message)
{
    return strstr(voiced, message);
}

static void interrupt(int signal)
{
    (void)signal;
    qcr_options *options = running;
    if (options)
        qcr_options_interrupt(options);
}

void terminal_attach(qcr_options *options, bool quiet)
{
    const struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESTART};
    running = options;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    qcr_options_set_warning(options, warn, NULL);
    if (!quiet)
        qcr_options_set_doubt(options, doubt, NULL);
    if (!quiet && isatty(STDERR_FILENO))
        qcr_options_set_progress(options, draw, NULL);
}

void terminal_detach(void)
{
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    running = NULL;
    if (bar.drawn)
        fprintf(stderr, "\r\033[K");
}
