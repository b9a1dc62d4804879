#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The head of each allocation. */
struct qcr_holding {
    struct qcr_holding *earlier, *later;
    void (*release)(void *);
    void *object;
};

enum { FIRST_CAPACITY = 8 };

static void link_holding(qcr_pool *self, struct qcr_holding *holding)
{
    if (holding->earlier)
        holding->earlier->later = holding;
    if (holding->later)
        holding->later->earlier = holding;
    else
        self->last = holding;
}

void *qcr_pool_alloc(qcr_pool *self, size_t count, size_t size)
{
    if (size > 0 && count > SIZE_MAX / 4 / size)
        return NULL;
    struct qcr_holding *holding = calloc(1, sizeof *holding + count * size);
    if (!holding)
        return NULL;
    holding->earlier = self->last;
    link_holding(self, holding);
    return holding + 1;
}

void *qcr_pool_copy(qcr_pool *self, const void *source, size_t count, size_t size)
{
    void *copy = qcr_pool_alloc(self, count, size);
    return copy && count > 0 ? memcpy(copy, source, count * size) : copy;
}

/* The capacity is not kept: it doubles whenever the count reaches a power of two. */
void *qcr_pool_make_room(qcr_pool *self, void *array, size_t count, size_t size)
{
    if (!array)
        return qcr_pool_alloc(self, FIRST_CAPACITY, size);
    if (count < FIRST_CAPACITY || (count & (count - 1)) != 0)
        return array;
    struct qcr_holding *holding =
        realloc((struct qcr_holding *)array - 1, sizeof *holding + 2 * count * size);
    if (!holding)
        return NULL;
    link_holding(self, holding);
    return holding + 1;
}

qcr_status qcr_pool_text(qcr_pool *self, const char *text, const char **copy)
{
    *copy = NULL;
    if (text)
        QCR_COPY(self, *copy, text, strlen(text) + 1);
    return QCR_OK;
}

qcr_status qcr_pool_adopt(qcr_pool *self, void *object, void (*release)(void *))
{
    if (!object)
        return QCR_OUT_OF_MEMORY;
    if (!qcr_pool_alloc(self, 0, 0)) {
        release(object);
        return QCR_OUT_OF_MEMORY;
    }
    self->last->release = release;
    self->last->object = object;
    return QCR_OK;
}

void qcr_pool_absorb(qcr_pool *self, qcr_pool *other)
{
    struct qcr_holding *first = other->last;
    if (!first)
        return;
    while (first->earlier)
        first = first->earlier;
    first->earlier = self->last;
    link_holding(self, first);
    self->last = other->last;
    other->last = NULL;
}

void qcr_pool_release(qcr_pool *self)
{
    struct qcr_holding *holding = self->last;
    self->last = NULL;
    while (holding) {
        struct qcr_holding *earlier = holding->earlier;
        if (holding->release)
            holding->release(holding->object);
        free(holding);
        holding = earlier;
    }
}

void *qcr_pool_alloc_aligned(qcr_pool *self, size_t count, size_t size)
{
    char *memory = qcr_pool_alloc(self, count + QCR_CACHE_LINE / size + 1, size);
    return memory ? memory + -(uintptr_t)memory % QCR_CACHE_LINE : NULL;
}
