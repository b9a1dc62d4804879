/* YAML as a tree of texts that remember their line. */
#ifndef QCR_SCENARIO_TREE_H
#define QCR_SCENARIO_TREE_H

#include "base/buffer.h"
#include "base/pool.h"

typedef struct qcr_node {
    enum { QCR_SCALAR, QCR_LIST, QCR_MAP } shape;
    const char *key;  /* in lower case, for a child of a map */
    const char *text; /* of a scalar; "" otherwise */
    size_t line;
    struct qcr_node *children;
    size_t count;
} qcr_node;

/* An empty document is an empty scalar. `name` starts each message. */
QCR_CHECKED qcr_status qcr_tree_read(qcr_pool *pool, const char *name, const char *text,
                                     qcr_node *root);

/* NULL if the map has no such key. */
const qcr_node *qcr_node_child(const qcr_node *self, const char *key);

/* The same for the text of that child. */
const char *qcr_node_text(const qcr_node *self, const char *key);

/* Gives the text to write in place of a scalar's own. */
typedef const char *qcr_text_change(void *context, const char *text);

/* Appends a node as YAML. A list of many lists gets a line for each, after `line_break`. `change`
 * may be NULL. */
void qcr_node_write(const qcr_node *self, const char *line_break, qcr_text_change *change,
                    void *context, qcr_buffer *out);

/* Refuses a map with a key that is not among the `known`, which are separated by ", ". The message
 * gives the cause alone. */
QCR_CHECKED qcr_status qcr_node_check_keys(const qcr_node *self, const char *known);

#endif
