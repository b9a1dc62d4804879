#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

void qcr_buffer_add(qcr_buffer *self, const void *bytes, size_t size)
{
    if (self->failed)
        return;
    if (!self->bytes || self->size + size >= self->capacity) {
        const size_t capacity = 2 * self->capacity + size + 64;
        char *grown = realloc(self->bytes, capacity);
        self->failed = !grown;
        if (!grown)
            return;
        self->bytes = grown;
        self->capacity = capacity;
    }
    if (size > 0)
        memcpy(self->bytes + self->size, bytes, size);
    self->size += size;
    self->bytes[self->size] = '\0';
}

void qcr_buffer_add_text(qcr_buffer *self, const char *text)
{
    qcr_buffer_add(self, text, strlen(text));
}

qcr_status qcr_buffer_check(qcr_buffer *self)
{
    qcr_buffer_add(self, "", 0);
    return self->failed ? QCR_OUT_OF_MEMORY : QCR_OK;
}

qcr_status qcr_buffer_take(qcr_buffer *self, char **bytes)
{
    QCR_TRY(qcr_buffer_check(self));
    *bytes = self->bytes;
    *self = (qcr_buffer){0};
    return QCR_OK;
}

void qcr_buffer_release(qcr_buffer *self)
{
    free(self->bytes);
    *self = (qcr_buffer){0};
}
