/* The command line. */
#ifndef QCR_CLI_ARGUMENTS_H
#define QCR_CLI_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_DISAGREES = 3,
    EXIT_INTERRUPTED = 130
};

/* Each option is a bit, so that a command can list those it takes. */
typedef enum {
    OPTION_DB = 1 << 0,
    OPTION_SET = 1 << 1,
    OPTION_THREADS = 1 << 2,
    OPTION_SHARD = 1 << 3,
    OPTION_SHOT = 1 << 4,
    OPTION_RARE = 1 << 5,
    OPTION_POINT = 1 << 6,
    OPTION_EVENTS = 1 << 7,
    OPTION_SHOTS = 1 << 8,
    OPTION_SERIES = 1 << 9,
    OPTION_NETWORK = 1 << 10,
    OPTION_STATES = 1 << 11,
    OPTION_ALL = 1 << 12,
    OPTION_CSV = 1 << 13,
    OPTION_JSON = 1 << 14,
    OPTION_QUIET = 1 << 15,
    OPTION_HELP = 1 << 16,
    OPTION_VERSION = 1 << 17,
    OPTION_WRITE = 1 << 18,
    OPTION_JUNCTIONS = 1 << 19,
    OPTION_PULSE = 1 << 20,
    OPTION_SAMPLE_RATE = 1 << 21,
    OPTION_STORED_SHOTS = 1 << 22,
} option_bit;

typedef struct arguments arguments;

typedef struct {
    const char *name, *operands, *summary;
    size_t fewest, most; /* operands */
    unsigned options;    /* besides those that every command takes */
    int (*perform)(const arguments *);
} command;

struct arguments {
    const command *command;
    unsigned given;
    const char **operands, **settings;
    size_t operand_count, setting_count;
    const char *db, *series, *write;
    uint64_t junctions, threads, shot, point, amount, shard, shards;
};

/* Returns an exit status if there is nothing more to do, or else -1. Free the arguments either way.
 */
int arguments_read(const command *commands, size_t command_count, int argc, char **argv,
                   arguments *self);
void arguments_free(arguments *self);

/* A whole number from 1 on, such as 7 or 1e8. Complains if it is none. */
bool read_count(const char *what, const char *text, uint64_t *count);

/* Replaces control characters, so that a name cannot drive the terminal. */
void make_harmless(char *text);

/* Prints "qcrsim: …" on standard error, and returns `status`. */
__attribute__((format(printf, 2, 3))) int complain(int status, const char *format, ...);

#endif
