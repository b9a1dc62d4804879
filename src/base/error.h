/* Failing with a message, and passing a failure on. */
#ifndef QCR_BASE_ERROR_H
#define QCR_BASE_ERROR_H

#include "qcrsim/status.h"

#define QCR_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

enum { QCR_MESSAGE_SIZE = 1024 };

/* Sets this thread's message. qcr_last_error() may be among the arguments. */
QCR_PRINTF(1) void qcr_error_set(const char *format, ...);

/* Sets the message and has the value `status`. */
#define QCR_FAIL(status, ...) (qcr_error_set(__VA_ARGS__), (status))
#define QCR_OUT_OF_MEMORY QCR_FAIL(QCR_NO_MEMORY, "out of memory")

/* Returns from the caller if `call` fails. Pools (pool.h) leave nothing to clean up. */
#define QCR_TRY(call)                        \
    do {                                     \
        const qcr_status qcr_tried = (call); \
        if (qcr_tried != QCR_OK)             \
            return qcr_tried;                \
    } while (0)

/* A failure, kept to be raised later or on another thread. The first one stays. */
typedef struct {
    qcr_status status;
    char message[QCR_MESSAGE_SIZE];
} qcr_failure;

void qcr_failure_keep(qcr_failure *self, qcr_status status);
QCR_CHECKED qcr_status qcr_failure_raise(const qcr_failure *self);

#endif
