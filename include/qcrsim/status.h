/* How a call went, and which library answered. */
#ifndef QCRSIM_STATUS_H
#define QCRSIM_STATUS_H

#define QCR_VERSION "0.1.0"

#ifdef __cplusplus
#define QCR_API extern "C" __attribute__((visibility("default")))
#else
#define QCR_API extern __attribute__((visibility("default")))
#endif
#define QCR_CHECKED __attribute__((warn_unused_result))

typedef enum qcr_status {
    QCR_OK = 0,
    QCR_FAILED = 1,        /* the work could not be done */
    QCR_BAD_INPUT = 2,     /* a scenario, table or argument is wrong, or past a limit */
    QCR_NO_MEMORY = 3,     /* an allocation failed */
    QCR_INTERRUPTED = 4,   /* the caller asked to stop */
    QCR_STORE_FAILED = 5,  /* the store could not be read or written */
    QCR_STORE_TOO_NEW = 6, /* the store was written by a later version */
    QCR_STORE_FOREIGN = 7, /* the file is not a qcrsim store */
} qcr_status;

/* The message of this thread's last failure, valid until its next call into the library. */
QCR_API const char *qcr_last_error(void);

/* The version of the library that is loaded. */
QCR_API const char *qcr_version(void);

/* Frees text that the library returned through a `char **`. */
QCR_API void qcr_text_free(char *text);

#endif
