#include "scenario/tree.h"

#include <string.h>
#include <yaml.h>

#include "base/file.h"
#include "base/sizes.h"
#include "base/text.h"

enum { MAX_MAP_KEYS = 100 };

typedef struct {
    qcr_pool *pool;
    const char *name, *text;
    yaml_parser_t parser;
    yaml_event_t event;
} reader;

#define REFUSE(self, line, format, ...) \
    QCR_FAIL(QCR_BAD_INPUT, "%s:%zu: " format, (self)->name, line, ##__VA_ARGS__)

static void close_reader(reader *self)
{
    yaml_event_delete(&self->event);
    yaml_parser_delete(&self->parser);
}

/* For a character that it does not accept, libyaml gives an offset and no line. */
static size_t line_of_problem(const reader *self)
{
    if (self->parser.error != YAML_READER_ERROR)
        return self->parser.problem_mark.line + 1;
    size_t line = 1;
    for (size_t i = 0; i < self->parser.problem_offset && self->text[i]; i++)
        line += self->text[i] == '\n';
    return line;
}

static qcr_status advance(reader *self)
{
    const yaml_parser_t *parser = &self->parser;
    yaml_event_delete(&self->event);
    if (yaml_parser_parse(&self->parser, &self->event) && parser->error == YAML_NO_ERROR)
        return QCR_OK;
    if (!parser->problem)
        return QCR_OUT_OF_MEMORY;
    return REFUSE(self, line_of_problem(self), "not valid YAML: %s %s", parser->problem,
                  parser->context ? parser->context : "");
}

static qcr_status read_node(reader *self, int depth, qcr_node *node);

static qcr_status read_key(reader *self, const qcr_node *map, qcr_node *key)
{
    QCR_TRY(read_node(self, QCR_MAX_NESTING, key));
    qcr_lower((char *)key->text);
    const qcr_node *twin = qcr_node_child(map, key->text);
    if (twin)
        return REFUSE(self, key->line, "%s is given twice, first on line %zu; keep one", key->text,
                      twin->line);
    if (map->count >= MAX_MAP_KEYS)
        return REFUSE(self, key->line, "more than %d keys in one section", MAX_MAP_KEYS);
    return advance(self);
}

static qcr_status read_children(reader *self, int depth, qcr_node *node)
{
    for (;;) {
        QCR_TRY(advance(self));
        if (self->event.type == YAML_SEQUENCE_END_EVENT ||
            self->event.type == YAML_MAPPING_END_EVENT)
            return QCR_OK;
        qcr_node key = {0};
        qcr_node child;
        if (node->shape == QCR_MAP)
            QCR_TRY(read_key(self, node, &key));
        QCR_TRY(read_node(self, depth + 1, &child));
        child.key = key.text;
        if (key.text)
            child.line = key.line;
        QCR_PUSH(self->pool, node->children, node->count, child);
    }
}

static qcr_status read_node(reader *self, int depth, qcr_node *node)
{
    const yaml_event_t *event = &self->event;
    *node = (qcr_node){.text = "", .line = event->start_mark.line + 1};
    if (event->type == YAML_SCALAR_EVENT) {
        const char *text = (const char *)event->data.scalar.value;
        if (strlen(text) != event->data.scalar.length)
            return REFUSE(self, node->line, "a NUL character in a value");
        return qcr_pool_text(self->pool, text, &node->text);
    }
    if (event->type == YAML_ALIAS_EVENT)
        return REFUSE(self, node->line, "an alias (*name) is not read; write the value out");
    if (depth >= QCR_MAX_NESTING)
        return REFUSE(self, node->line, "nested deeper than the limit of %d, or a list as a key",
                      QCR_MAX_NESTING);
    node->shape = event->type == YAML_SEQUENCE_START_EVENT ? QCR_LIST : QCR_MAP;
    return read_children(self, depth, node);
}

/* libyaml would read some of these tabs as part of the value above. */
static qcr_status refuse_tabs(const reader *self, const char *text)
{
    for (size_t line = 1; *text; line++) {
        const size_t indent = strspn(text, " \t");
        if (memchr(text, '\t', indent) && text[indent] && !strchr("#\n", text[indent]))
            return REFUSE(self, line, "a tab in the indentation; YAML needs spaces");
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return QCR_OK;
}

static qcr_status read_documents(reader *self, qcr_node *root)
{
    *root = (qcr_node){.text = "", .line = 1};
    for (;;) {
        QCR_TRY(advance(self));
        if (self->event.type == YAML_STREAM_END_EVENT)
            return QCR_OK;
        if (self->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        qcr_node document;
        QCR_TRY(advance(self));
        QCR_TRY(read_node(self, 0, &document));
        if (document.shape == QCR_SCALAR && !*document.text)
            continue;
        if (root->shape != QCR_SCALAR || *root->text)
            return REFUSE(self, document.line,
                          "a second YAML document; keep one scenario to a file");
        *root = document;
    }
}

qcr_status qcr_tree_read(qcr_pool *pool, const char *name, const char *text, qcr_node *root)
{
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(close_reader))) reader self = {.pool = pool, .name = name};
    char *plain;
    QCR_COPY(&scratch, plain, text, strlen(text) + 1);
    qcr_plain_spaces(plain);
    QCR_TRY(refuse_tabs(&self, plain));
    for (char *tab = plain; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    if (!yaml_parser_initialize(&self.parser))
        return QCR_OUT_OF_MEMORY;
    self.text = plain;
    yaml_parser_set_input_string(&self.parser, (const unsigned char *)plain, strlen(plain));
    return read_documents(&self, root);
}

const qcr_node *qcr_node_child(const qcr_node *self, const char *key)
{
    for (size_t i = 0; self->shape == QCR_MAP && i < self->count; i++)
        if (strcmp(self->children[i].key, key) == 0)
            return &self->children[i];
    return NULL;
}

const char *qcr_node_text(const qcr_node *self, const char *key)
{
    const qcr_node *child = qcr_node_child(self, key);
    return child ? child->text : NULL;
}

qcr_status qcr_node_check_keys(const qcr_node *self, const char *known)
{
    for (size_t i = 0; self->shape == QCR_MAP && i < self->count; i++)
        if (!qcr_place_in_list(known, self->children[i].key))
            return QCR_FAIL(QCR_BAD_INPUT, "unknown option '%.60s'; there are %s",
                            self->children[i].key, known);
    return QCR_OK;
}
