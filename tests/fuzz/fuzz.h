/* What the fuzzers share. */
#ifndef QCR_TESTS_FUZZ_H
#define QCR_TESTS_FUZZ_H

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds)
{
    if (!holds)
        abort();
}

/* Whatever the input, a reader accepts it or refuses it with a message. */
static inline bool accepted(qcr_status status)
{
    require(status == QCR_OK || (status == QCR_BAD_INPUT && *qcr_last_error()));
    return status == QCR_OK;
}

/* The input as a file's text; NULL if it is none. */
static inline char *as_text(qcr_pool *pool, const uint8_t *data, size_t size)
{
    char *bytes = qcr_pool_alloc(pool, size + 1, 1);
    char *text;
    memcpy(bytes, data, size);
    return accepted(qcr_file_decode(pool, "input", bytes, size, &text)) ? text : NULL;
}

#endif
