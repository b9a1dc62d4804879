/* Every key of a scenario: what it holds, when it applies, and where it goes in the settings. */
#ifndef QCR_SCENARIO_KEYS_H
#define QCR_SCENARIO_KEYS_H

#include "base/text.h"
#include "scenario/settings.h"

typedef enum {
    QCR_KEY_QUANTITY,
    QCR_KEY_GATE, /* an energy on a dot, a number on an island */
    QCR_KEY_WHOLE,
    QCR_KEY_SEED,
    QCR_KEY_WORD,
    QCR_KEY_WHOLE_OR_WORD,
    QCR_KEY_FLAG,
    QCR_KEY_NAME,
    QCR_KEY_WAVEFORM,
    QCR_KEY_JUMPS,
    QCR_KEY_LIST,   /* of quantities */
    QCR_KEY_MATRIX, /* a list of equally long lists */
    QCR_KEY_TASK, /* a part of `fit` or `optimize`: those commands read it, and a run ignores it */
} qcr_key_type;

/* A key applies if, for each `kind` that it names any values of, the scenario has one of them.
 * The bits of a kind are in the order of its words. */
enum {
    QCR_FOR_ISLAND = 1 << 0,
    QCR_FOR_DOT = 1 << 1,
    QCR_FOR_JUNCTION = 1 << 2,
    QCR_FOR_NETWORK = 1 << 3,
    QCR_FOR_QUBIT = 1 << 8,
    QCR_FOR_RESONATOR = 1 << 9,
    QCR_FOR_TRANSMON = 1 << 10,
    QCR_FOR_LISTED = 1 << 11,
    QCR_FOR_STEADY = 1 << 16,
    QCR_FOR_SHOTS = 1 << 17,
    QCR_FOR_ORNSTEIN_UHLENBECK = 1 << 20,
    QCR_FOR_TELEGRAPH = 1 << 21,
    QCR_FOR_ONE_OVER_F = 1 << 22,
    QCR_FOR_FROZEN = 1 << 23,
};

enum { QCR_MAX_ALTERNATIVES = 5 };

typedef struct {
    const char *name; /* "section.key" */
    size_t offset;    /* in qcr_settings */
    qcr_key_type type;
    qcr_unit unit;
    unsigned applies;
    const char *example;  /* makes the key required, if its section is there or must be */
    const char *fallback; /* the default */
    const char *alternatives[QCR_MAX_ALTERNATIVES]; /* keys that say the same in another way */
    const char *words;                              /* separated by ", " */
    double least, most;                             /* what is legal */
    double low, high; /* what is plausible, of non-zero sizes; both 0 if anything is */
} qcr_key;

/* In the order in which they are resolved: a key may use the symbols of those before it. */
extern const qcr_key qcr_keys[];
extern const size_t qcr_key_count;

/* NULL if there is none. */
const qcr_key *qcr_key_find(const char *name);

/* The known key, or section, that an unknown one is close to; "" if there is none. */
qcr_short_text qcr_key_nearest(const char *name, bool section);

/* The end of a message about an unknown one. */
qcr_short_text qcr_key_advice(const char *name, bool section);

#endif
