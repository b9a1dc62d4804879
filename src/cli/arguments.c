#include "cli/arguments.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "qcrsim/qcrsim.h"

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

static const unsigned common =
    OPTION_DB | OPTION_THREADS | OPTION_JSON | OPTION_QUIET | OPTION_HELP | OPTION_VERSION;

/* In the order of their bits. */
static const struct {
    const char *name, *value, *help;
} options[] = {
    {"--db", "FILE", "the store (default qcrsim.db)"},
    {"--set", "SECTION.KEY=VALUE", "override a key of the scenario; may be repeated"},
    {"--threads", "N", "threads to use (default: all cores); the result is the same"},
    {"--shard", "K/N", "sample only part K of N, for `merge` to join"},
    {"--shot", "N", "the shot, or the replica of a steady run (default 1)"},
    {"--rare", NULL, "take the shot from those that were steered to fail"},
    {"--point", "N", "the point of a sweep"},
    {"--events", "N", "the number of events in all"},
    {"--shots", "N", "the number of shots in all"},
    {"--series", "NAME", "this series, in place of the observables"},
    {"--network", NULL, "the jumps, as a table that `network.jumps` reads"},
    {"--states", NULL, "the charge and level of each state of that table"},
    {"--all", NULL, "print every observable and parameter"},
    {"--csv", NULL, "print CSV"},
    {"--json", NULL, "print JSON"},
    {"--quiet", NULL, "no progress, warnings or readable report"},
    {"--help", NULL, "print this help"},
    {"--version", NULL, "print the version"},
    {"--write", "FILE", "save the scenario with the values that were found"},
    {"--junctions", "N", "1 or 2, for a table that is fitted without a scenario"},
    {"--pulse", NULL, "the drive, for a waveform generator; the default after `optimize`"},
    {"--sample-rate", "HZ", "give the pulse at this rate, such as 2e9, and not by its corners"},
    {"--stored-shots", NULL, "the events that `run.stored_shots` kept"},
};

/* In UTF-8 the controls from U+0080 to U+009F start with the byte C2. */
void make_harmless(char *text)
{
    for (unsigned char *c = (unsigned char *)text; *c; c++) {
        if (*c == 0xC2 && c[1] >= 0x80 && c[1] <= 0x9F)
            c[0] = c[1] = '?';
        if (*c < ' ' || *c == 0x7F)
            *c = '?';
    }
}

int complain(int status, const char *format, ...)
{
    char text[2048];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    make_harmless(text);
    fprintf(stderr, "qcrsim: %s\n", text);
    return status;
}

bool read_count(const char *what, const char *text, uint64_t *count)
{
    char *end;
    const double value = strtod(text, &end);
    const bool valid = *text >= '0' && *text <= '9' && !*end && value >= 1 && value <= 1e15 &&
                       value == floor(value);
    *count = valid ? (uint64_t)value : 0;
    if (!valid)
        complain(EXIT_BAD_INPUT, "%s should be a whole number from 1 on, not '%s'", what, text);
    return valid;
}

static int print_overview(const command *commands, size_t count, FILE *out)
{
    fprintf(out, "Stochastic trajectories of quantum-circuit refrigerators.\n\nUsage: qcrsim "
                 "COMMAND [OPTION...]\n\n");
    for (const command *own = commands; own < commands + count; own++)
        fprintf(out, "  %s %-*s %s\n", own->name, 17 - (int)strlen(own->name), own->operands,
                own->summary);
    fprintf(out, "\nRUN is a run's number, or `last`, which is the default.\n"
                 "`qcrsim COMMAND --help` lists a command's options.\n"
                 "Exit status: 0 done, 1 could not be done, "
                 "2 bad input, 3 sampled and exact disagree, 130 interrupted.\n");
    return out == stdout ? EXIT_DONE : EXIT_BAD_INPUT;
}

static int print_help(const command *self)
{
    printf("Usage: qcrsim %s %s%s[OPTION...]\n\nIt %s.\n\n", self->name, self->operands,
           *self->operands ? " " : "", self->summary);
    for (size_t k = 0; k < LENGTH(options); k++)
        if ((self->options | common) >> k & 1)
            printf("  %s %-*s %s\n", options[k].name, 24 - (int)strlen(options[k].name),
                   options[k].value ? options[k].value : "", options[k].help);
    return EXIT_DONE;
}

static bool read_shard(arguments *self, const char *value)
{
    char part[32];
    const size_t length = strcspn(value, "/");
    snprintf(part, sizeof part, "%.*s", (int)length, value);
    if (value[length] && read_count("K of --shard K/N", part, &self->shard) &&
        read_count("N of --shard K/N", value + length + 1, &self->shards))
        return (self->shard <= self->shards && self->shards <= 1000000) ||
               complain(0, "there is no shard %s; K goes from 1 to N", value);
    return !value[length] && complain(0, "--shard should be K/N, such as 2/8");
}

static bool take_value(arguments *self, option_bit option, const char *name, const char *value)
{
    switch (option) {
    case OPTION_DB:
        self->db = value;
        return true;
    case OPTION_SERIES:
        self->series = value;
        return true;
    case OPTION_WRITE:
        self->write = value;
        return true;
    case OPTION_JUNCTIONS:
        return read_count(name, value, &self->junctions);
    case OPTION_SET:
        self->settings[self->setting_count++] = value;
        return strchr(value, '=') ||
               complain(0,
                        "--set should be SECTION.KEY=VALUE, such as drive.bias='180 uV', not '%s'",
                        value);
    case OPTION_SHARD:
        return read_shard(self, value);
    default:
        return read_count(name, value,
                          option == OPTION_THREADS ? &self->threads
                          : option == OPTION_SHOT  ? &self->shot
                          : option == OPTION_POINT ? &self->point
                                                   : &self->amount);
    }
}

/* Reads the option at **word, and moves past its value. */
static bool take_option(arguments *self, char ***word)
{
    const char *text = strcmp(**word, "-h") == 0 ? "--help" : **word;
    const size_t length = strcspn(text, "=");
    for (size_t k = 0; k < LENGTH(options); k++) {
        if (strlen(options[k].name) != length || strncmp(options[k].name, text, length) != 0)
            continue;
        self->given |= 1U << k;
        if (!options[k].value)
            return !text[length] || complain(0, "%s takes no value", options[k].name);
        const char *value = text[length] ? text + length + 1 : *++*word;
        return value ? take_value(self, 1U << k, options[k].name, value)
                     : complain(0, "%s needs a value: %s %s", text, text, options[k].value);
    }
    return complain(0, "unknown option %s; see `qcrsim %s --help`", text,
                    self->command ? self->command->name : "COMMAND");
}

static bool take_command(const command *commands, size_t count, const char *name, arguments *self)
{
    for (const command *own = commands; own < commands + count; own++)
        if (strcmp(own->name, name) == 0)
            self->command = own;
    return self->command || complain(0, "unknown command '%s'; see `qcrsim --help`", name);
}

static int check(const arguments *self)
{
    const command *own = self->command;
    if (!own->perform)
        return complain(EXIT_BAD_INPUT, "%s takes its options after it", own->name);
    for (size_t k = 0; k < LENGTH(options); k++)
        if ((self->given & ~(own->options | common)) >> k & 1)
            return complain(EXIT_BAD_INPUT, "%s does not go with %s; see `qcrsim %s --help`",
                            options[k].name, own->name, own->name);
    if (self->operand_count < own->fewest || self->operand_count > own->most)
        return complain(EXIT_BAD_INPUT, "usage: qcrsim %s %s [OPTION...]%s", own->name,
                        own->operands,
                        self->setting_count ? "; quote a --set value that has a space in it" : "");
    return -1;
}

int arguments_read(const command *commands, size_t command_count, int argc, char **argv,
                   arguments *self)
{
    *self = (arguments){.operands = calloc(2 * (size_t)argc, sizeof(char *)),
                        .db = "qcrsim.db",
                        .shot = 1,
                        .shard = 1,
                        .shards = 1};
    if (!self->operands)
        return complain(EXIT_FAILED, "out of memory");
    self->settings = self->operands + argc;
    for (char **word = argv + 1; word < argv + argc; word++) {
        const bool option = (*word)[0] == '-' && (*word)[1];
        if (!option && self->command)
            self->operands[self->operand_count++] = *word;
        else if (!(option ? take_option(self, &word)
                          : take_command(commands, command_count, *word, self)))
            return EXIT_BAD_INPUT;
    }
    if (self->given & OPTION_VERSION)
        return printf("qcrsim %s\n", qcr_version()) < 0;
    if (!self->command)
        return print_overview(commands, command_count, self->given & OPTION_HELP ? stdout : stderr);
    return self->given & OPTION_HELP ? print_help(self->command) : check(self);
}

void arguments_free(arguments *self)
{
    free((void *)self->operands);
}
