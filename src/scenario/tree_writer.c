/* A tree as YAML again, in its flow style. */
#include <string.h>

#include "base/text.h"
#include "scenario/tree.h"

static void write_scalar(qcr_buffer *out, const char *text)
{
    const bool is_plain = *text && !strpbrk(text, ",[]{}#:'\"\\\n") &&
                          !strchr(" &*!|>%@`?", *text) && !qcr_starts_with(text, "- ");
    if (is_plain) {
        qcr_buffer_add_text(out, text);
        return;
    }
    qcr_buffer_add_text(out, "'");
    for (; *text; text++) {
        qcr_buffer_add(out, text, 1);
        if (*text == '\'')
            qcr_buffer_add_text(out, "'");
    }
    qcr_buffer_add_text(out, "'");
}

/* The reader has limited the depth. */
void qcr_node_write(const qcr_node *self, const char *line_break, qcr_text_change *change,
                    void *context, qcr_buffer *out)
{
    if (self->shape == QCR_SCALAR) {
        write_scalar(out, change ? change(context, self->text) : self->text);
        return;
    }
    const bool is_long = *line_break && self->count > 4 && self->children->shape == QCR_LIST;
    qcr_buffer_add_text(out, self->shape == QCR_MAP ? "{" : "[");
    for (size_t i = 0; i < self->count; i++) {
        if (i > 0)
            qcr_buffer_add_text(out, is_long ? "," : ", ");
        if (is_long)
            qcr_buffer_add_text(out, line_break);
        if (self->shape == QCR_MAP) {
            write_scalar(out, self->children[i].key);
            qcr_buffer_add_text(out, ": ");
        }
        qcr_node_write(&self->children[i], line_break, change, context, out);
    }
    qcr_buffer_add_text(out, self->shape == QCR_MAP ? "}" : "]");
}
