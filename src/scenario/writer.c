/* A scenario as YAML again. Comments and the order of its keys are not kept. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "scenario/source.h"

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

/* A table gets its full path, since the scenario may be saved anywhere. */
static void write_text(qcr_buffer *out, const qcr_scenario *scenario, const char *text)
{
    char full[PATH_MAX];
    for (const qcr_named_text *file = scenario->files;
         file < scenario->files + scenario->file_count; file++)
        if (file->path && strcmp(file->name, text) == 0 && realpath(file->path, full))
            text = full;
    write_scalar(out, text);
}

/* A long list of lists, such as the corners of a pulse, gets a line for each. The depth is limited
 * by the reader. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void write_node(qcr_buffer *out, const qcr_scenario *scenario, const qcr_node *node)
{
    if (node->shape == QCR_SCALAR) {
        write_text(out, scenario, node->text);
        return;
    }
    const bool is_long = node->count > 4 && node->children->shape == QCR_LIST;
    qcr_buffer_add_text(out, node->shape == QCR_MAP ? "{" : "[");
    for (size_t i = 0; i < node->count; i++) {
        if (i > 0)
            qcr_buffer_add_text(out, is_long ? "," : ", ");
        if (is_long)
            qcr_buffer_add_text(out, "\n    ");
        if (node->shape == QCR_MAP) {
            write_scalar(out, node->children[i].key);
            qcr_buffer_add_text(out, ": ");
        }
        write_node(out, scenario, &node->children[i]);
    }
    qcr_buffer_add_text(out, node->shape == QCR_MAP ? "}" : "]");
}

static void write_key(qcr_buffer *out, const qcr_scenario *scenario, const char *name,
                      const qcr_node *value)
{
    qcr_buffer_add_text(out, qcr_label("  %s: ", name).text);
    write_node(out, scenario, value);
    qcr_buffer_add_text(out, "\n");
}

/* Writes the keys of the section of `first` that are not `written` yet, and marks them. */
static void write_section(qcr_buffer *out, const qcr_scenario *scenario, const char *first,
                          bool *written)
{
    const size_t length = strcspn(first, ".");
    bool is_open = false;
    for (size_t i = 0; i < qcr_key_count; i++) {
        const qcr_key *key = &qcr_keys[i];
        if (written[i] || !scenario->entries[i].value || !qcr_key_in_section(key, first) ||
            qcr_sweep_axis_of(scenario, key))
            continue;
        if (!is_open)
            qcr_buffer_add_text(out, qcr_label("%.*s:\n", (int)length, first).text);
        write_key(out, scenario, key->name + length + 1, scenario->entries[i].value);
        is_open = written[i] = true;
    }
}

static void write_comment(qcr_buffer *out, const char *comment)
{
    while (comment && *comment) {
        const size_t length = strcspn(comment, "\n");
        qcr_buffer_add_text(out, "# ");
        qcr_buffer_add(out, comment, length);
        qcr_buffer_add_text(out, "\n");
        comment += length + (comment[length] != '\0');
    }
}

qcr_status qcr_scenario_write(const qcr_scenario *self, const char *comment, char **text)
{
    static const char *const device_first[] = {"refrigerator.", "circuit.",     "coupled_qubit.",
                                               "heating.",      "environment.", "pulse.",
                                               "drive.",        "initial."};
    QCR_SCRATCH(scratch);
    QCR_BUFFER(out);
    bool *written;
    *text = NULL;
    QCR_NEW(&scratch, written, qcr_key_count);
    write_comment(&out, comment);
    for (size_t i = 0; i < QCR_LENGTH(device_first); i++)
        write_section(&out, self, device_first[i], written);
    for (size_t i = 0; i < qcr_key_count; i++)
        write_section(&out, self, qcr_keys[i].name, written);
    if (self->axis_count > 0)
        qcr_buffer_add_text(&out, "sweep:\n");
    for (size_t i = 0; i < self->axis_count; i++)
        write_key(&out, self, self->axes[i].key->name, self->axes[i].entry.value);
    return qcr_buffer_take(&out, text);
}
