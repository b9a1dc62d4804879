/* Bytes that grow. A failed allocation is remembered, so only the last call needs a check. */
#ifndef QCR_BASE_BUFFER_H
#define QCR_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

typedef struct {
    char *bytes; /* followed by a NUL */
    size_t size, capacity;
    bool failed;
} qcr_buffer;

#define QCR_BUFFER(name) __attribute__((cleanup(qcr_buffer_release))) qcr_buffer name = {0}

void qcr_buffer_add(qcr_buffer *self, const void *bytes, size_t size);
void qcr_buffer_add_text(qcr_buffer *self, const char *text);

/* After QCR_OK, `bytes` is not NULL. */
QCR_CHECKED qcr_status qcr_buffer_check(qcr_buffer *self);

/* Gives the bytes away, to be freed with free(). */
QCR_CHECKED qcr_status qcr_buffer_take(qcr_buffer *self, char **bytes);

void qcr_buffer_release(qcr_buffer *self);

#endif
