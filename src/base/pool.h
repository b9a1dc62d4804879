/* A pool owns memory and other resources, and releases them all at once.
 *
 * A function that builds something takes the pool that is to own it. What it needs only while it
 * runs goes into a QCR_SCRATCH pool, which is released on every path out of its scope. A pool
 * belongs to one thread at a time. */
#ifndef QCR_BASE_POOL_H
#define QCR_BASE_POOL_H

#include <stddef.h>

#include "base/error.h"

typedef struct {
    struct qcr_holding *last;
} qcr_pool;

#define QCR_LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#define QCR_SCRATCH(name) __attribute__((cleanup(qcr_pool_release))) qcr_pool name = {0}

/* Points `pointer` at `count` zeroed elements, or returns QCR_NO_MEMORY from the caller. */
#define QCR_NEW(pool, pointer, count)                                            \
    do {                                                                         \
        (pointer) = qcr_pool_alloc(pool, count, sizeof(__typeof__(*(pointer)))); \
        if (!(pointer))                                                          \
            return QCR_OUT_OF_MEMORY;                                            \
    } while (0)

/* The same for a copy of `count` elements. */
#define QCR_COPY(pool, pointer, source, count)                                          \
    do {                                                                                \
        (pointer) = qcr_pool_copy(pool, source, count, sizeof(__typeof__(*(pointer)))); \
        if (!(pointer))                                                                 \
            return QCR_OUT_OF_MEMORY;                                                   \
    } while (0)

enum { QCR_CACHE_LINE = 64 };

/* Like QCR_NEW, from the start of a cache line. */
#define QCR_NEW_ALIGNED(pool, pointer, count)                                            \
    do {                                                                                 \
        (pointer) = qcr_pool_alloc_aligned(pool, count, sizeof(__typeof__(*(pointer)))); \
        if (!(pointer))                                                                  \
            return QCR_OUT_OF_MEMORY;                                                    \
    } while (0)

/* Appends to an array that only QCR_PUSH has allocated, which may move it. */
#define QCR_PUSH(pool, array, count, ...)                                                   \
    do {                                                                                    \
        void *roomy = qcr_pool_make_room(pool, array, count, sizeof(__typeof__(*(array)))); \
        if (!roomy)                                                                         \
            return QCR_OUT_OF_MEMORY;                                                       \
        (array) = roomy;                                                                    \
        (array)[count] = __VA_ARGS__;                                                       \
        (count)++;                                                                          \
    } while (0)

void *qcr_pool_alloc(qcr_pool *self, size_t count, size_t size);
void *qcr_pool_alloc_aligned(qcr_pool *self, size_t count, size_t size);
void *qcr_pool_copy(qcr_pool *self, const void *source, size_t count, size_t size);
void *qcr_pool_make_room(qcr_pool *self, void *array, size_t count, size_t size);

/* A copy of `text`, which may be NULL. */
QCR_CHECKED qcr_status qcr_pool_text(qcr_pool *self, const char *text, const char **copy);

/* Hands over an object of another library. A NULL object counts as a failed allocation; on any
 * failure the object is released at once. */
QCR_CHECKED qcr_status qcr_pool_adopt(qcr_pool *self, void *object, void (*release)(void *));

/* Moves all that `other` owns into this pool. */
void qcr_pool_absorb(qcr_pool *self, qcr_pool *other);

/* Releases everything, the latest first. The pool can be used again. */
void qcr_pool_release(qcr_pool *self);

#endif
