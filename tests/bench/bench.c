/* Events per second of the whole qcrsim process, over those of the textbook direct method on the
 * maser. Every figure is the best of several turns, and the turns of the two are interleaved, so a
 * busy machine slows both alike. */
#include <gsl/gsl_randist.h>
#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "base/work.h"
#include "qcrsim/qcrsim.h"

enum { TURNS = 5, TEXTBOOK_EVENTS = 5000000, MOST_STATES = 10000, MOST_JUMPS = 200000 };

static struct {
    size_t first[MOST_STATES + 1], to[MOST_JUMPS];
    double rate[MOST_JUMPS], total[MOST_STATES], occupancy[MOST_STATES];
} maser;

static void load_maser(void)
{
    qcr_scenario *scenario;
    qcr_table *jumps;
    if (qcr_scenario_load("scenarios/maser.yaml", &scenario) != QCR_OK ||
        qcr_network_tables(scenario, 1, &jumps, NULL) != QCR_OK) {
        fprintf(stderr, "%s\n", qcr_last_error());
        exit(1);
    }
    for (size_t j = 0; j < qcr_table_rows(jumps); j++) {
        const size_t from = (size_t)qcr_table_number(jumps, j, 0);
        maser.to[j] = (size_t)qcr_table_number(jumps, j, 1);
        maser.total[from] += maser.rate[j] = qcr_table_number(jumps, j, 2);
        maser.first[from + 1] = j + 1;
    }
    qcr_table_free(jumps);
    qcr_scenario_free(scenario);
}

/* Tabulated rates, linear search, GSL's MT19937 and its exponential. */
static double textbook_seconds_per_event(void)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    const double start = qcr_seconds();
    size_t state = 0;
    for (int event = 0; event < TEXTBOOK_EVENTS; event++) {
        maser.occupancy[state] += gsl_ran_exponential(rng, 1 / maser.total[state]);
        double left = gsl_rng_uniform(rng) * maser.total[state];
        size_t jump = maser.first[state];
        while (jump + 1 < maser.first[state + 1] && (left -= maser.rate[jump]) >= 0)
            jump++;
        state = maser.to[jump];
    }
    const double seconds = qcr_seconds() - start;
    gsl_rng_free(rng);
    return maser.occupancy[state] > 0 ? seconds / TEXTBOOK_EVENTS : NAN;
}

/* The pulse of reset-dc in 100,000 samples, with 2 µV of white noise. */
static void write_noisy_pulse(const char *path)
{
    enum { SAMPLES = 100000 };
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    FILE *file = fopen(path, "w");
    if (!file) {
        perror(path);
        exit(1);
    }
    fprintf(file, "time (ns),bias (uV)\n");
    for (int i = 0; i < SAMPLES; i++) {
        const double time = 44.0 * i / (SAMPLES - 1);
        const double bias = 180 * fmin(fmin(time, 44 - time) / 2, 1);
        fprintf(file, "%.9g,%.6g\n", time, bias + gsl_ran_gaussian(rng, 2));
    }
    fclose(file);
    gsl_rng_free(rng);
}

typedef struct {
    const char *label, *environment, *arguments;
    double seconds, events;
} row;

/* Runs a command that prints JSON. Its time is the process's, unless it reports "timed" itself. */
static void take_turn(const char *command, row *self)
{
    const double start = qcr_seconds();
    FILE *pipe = popen(command, "r");
    static char output[1 << 22];
    const size_t size = pipe ? fread(output, 1, sizeof output, pipe) : 0;
    const int status = pipe ? pclose(pipe) : -1;
    const double seconds = qcr_seconds() - start;
    json_t *result = json_loadb(output, size, 0, NULL);
    const json_t *timed = json_object_get(result, "timed");
    self->events = status == 0 ? json_number_value(json_object_get(result, "events")) : NAN;
    self->seconds =
        fmin(self->seconds > 0 ? self->seconds : NAN, timed ? json_number_value(timed) : seconds);
    json_decref(result);
}

#define TENFOLD "--set circuit.zeta=1e-4 --set environment.decay_rate=1.2e6/s"

enum { LONG_ONE = 5, LONG_TWO, QUIET, NOISY, SOLVE = 12, SOLVE_TENFOLD, ROWS };

static row rows[ROWS] = {
    {"maser", "", "run scenarios/maser.yaml --threads 1"},
    {"maser-counting", "", "run scenarios/maser-counting.yaml --threads 1"},
    {"maser-counting, 1e9 events", "",
     "run scenarios/maser-counting.yaml --threads 1 --set run.events=1e9"},
    {"reset-dc, 5e6 shots", "", "run scenarios/reset-dc.yaml --threads 1 --set run.shots=5e6"},
    {"reset-dc, portable kernel", "QCRSIM_KERNEL=portable",
     "run scenarios/reset-dc.yaml --threads 1 --set run.shots=5e6"},
    {"maser, 1e9 events", "", "run scenarios/maser.yaml --threads 1 --set run.events=1e9"},
    {"maser, 1e9 events, 2 threads", "",
     "run scenarios/maser.yaml --threads 2 --set run.events=1e9"},
    {"maser with a clock", "",
     "run scenarios/maser.yaml --threads 1 --set run.events=3e8 --set charge_noise.kind=telegraph "
     "--set charge_noise.rms=1feV --set charge_noise.correlation_time=10us"},
    {"maser with charge noise", "",
     "run scenarios/maser-noise.yaml --threads 1 --set run.events=3e8"},
    {"maser-timing", "", "run scenarios/maser-timing.yaml --threads 1 --set run.events=3e8"},
    {"maser-feedback", "", "run scenarios/maser-feedback.yaml --threads 1 --set run.events=3e8"},
    {"reset-dc, 1e5 noisy samples", "",
     "run scenarios/reset-dc.yaml --threads 1 --set drive.bias=\"$NOISY_PULSE\""},
    {"solve maser", "", "solve scenarios/maser.yaml --threads 1"},
    {"solve at ten times the photons", "", "solve scenarios/maser.yaml --threads 1 " TENFOLD},
};

static double per_event(const row *self)
{
    return self->seconds / self->events;
}

static void print_row(const row *self, double textbook)
{
    printf("%-32s %9.3f", self->label, self->seconds);
    if (self->events > 0)
        printf(" %12.2f %12.3g", 1e9 * per_event(self), textbook / per_event(self));
    printf("\n");
}

/* The arguments are the program, a store to overwrite, and a Python that may have QuTiP. */
int main(int argc, char **argv)
{
    char command[1024];
    double textbook = NAN;
    if (argc != 4)
        return 2;
    load_maser();
    qcr_format(command, sizeof command, "%s.csv", argv[2]);
    write_noisy_pulse(command);
    setenv("NOISY_PULSE", command, 1);
    for (int turn = 0; turn < TURNS; turn++) {
        for (row *own = rows; own < rows + ROWS; own++) {
            textbook = (own - rows) % 3 ? textbook : fmin(textbook, textbook_seconds_per_event());
            remove(argv[2]);
            qcr_format(command, sizeof command, "%s %s %s --json --quiet %s%s", own->environment,
                       argv[1], own->arguments, own < rows + SOLVE ? "--db " : "",
                       own < rows + SOLVE ? argv[2] : "");
            take_turn(command, own);
        }
    }
    remove(argv[2]);
    printf("%-32s %9s %12s %12s\n", "", "seconds", "ns per event", "× textbook");
    print_row(
        &(row){"textbook direct method", .seconds = textbook * TEXTBOOK_EVENTS, TEXTBOOK_EVENTS},
        textbook);
    for (const row *own = rows; own < rows + ROWS; own++)
        print_row(own, textbook);
    row qutip = {"QuTiP mcsolve, maser"};
    qcr_format(command, sizeof command, "%s tests/bench/mcsolve.py 2>/dev/null", argv[3]);
    take_turn(command, &qutip);
    if (qutip.events > 0)
        print_row(&qutip, textbook);
    printf("\nTwo threads give %.2f times one. A noisy run keeps %.2f of the events per second of "
           "a quiet one.\n",
           per_event(&rows[LONG_ONE]) / per_event(&rows[LONG_TWO]),
           per_event(&rows[QUIET]) / per_event(&rows[NOISY]));
    printf("Ten times the photons take %.1f times as long to solve.\n",
           rows[SOLVE_TENFOLD].seconds / rows[SOLVE].seconds);
    return isnan(rows[0].events);
}
