#include "base/error.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static _Thread_local char last_error[QCR_MESSAGE_SIZE];

void qcr_error_set(const char *format, ...)
{
    char message[QCR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    qcr_vformat(message, sizeof message, format, arguments);
    va_end(arguments);
    qcr_make_printable(message);
    memcpy(last_error, message, strlen(message) + 1);
}

void qcr_failure_keep(qcr_failure *self, qcr_status status)
{
    if (status == QCR_OK || self->status != QCR_OK)
        return;
    self->status = status;
    memcpy(self->message, last_error, sizeof last_error);
}

qcr_status qcr_failure_raise(const qcr_failure *self)
{
    return self->status == QCR_OK ? QCR_OK : QCR_FAIL(self->status, "%s", self->message);
}

const char *qcr_last_error(void)
{
    return last_error;
}

const char *qcr_version(void)
{
    return QCR_VERSION;
}

void qcr_text_free(char *text)
{
    free(text);
}
