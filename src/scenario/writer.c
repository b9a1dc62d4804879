/* A scenario as text again: as YAML for people, and as JSON that holds it just as it is. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "result/json.h"
#include "scenario/source.h"

typedef struct {
    const qcr_scenario *scenario;
    qcr_buffer *out;
    bool *written; /* of each key */
    bool *inlined; /* of each table: it has no file, and a key names it */
    char full_path[PATH_MAX];
} writer;

/* A table gets its full path, since the scenario may be saved anywhere. */
static const char *name_in_full(void *context, const char *text)
{
    writer *self = context;
    for (size_t i = 0; i < self->scenario->file_count; i++) {
        const qcr_named_text *file = &self->scenario->files[i];
        if (strcmp(file->name, text) != 0)
            continue;
        if (file->path && realpath(file->path, self->full_path))
            return self->full_path;
        self->inlined[i] = true;
    }
    return text;
}

/* Python marks a number as being in SI. People write the unit, or nothing where there is none. */
static qcr_short_text with_own_unit(const qcr_key *key, const char *text)
{
    const size_t length = strcspn(text, " ");
    const bool unit_varies = key->type == QCR_KEY_GATE || key->type == QCR_KEY_TASK;
    if (unit_varies || strcmp(text + length, " SI") != 0)
        return qcr_label("%s", "");
    return qcr_label("%.*s%s%s", (int)length, text, key->unit == QCR_PLAIN ? "" : " ",
                     qcr_unit_name(key->unit));
}

static void write_key(writer *self, const char *name, const qcr_key *key, const qcr_node *value)
{
    const qcr_short_text plain = with_own_unit(key, value->shape == QCR_SCALAR ? value->text : "");
    const qcr_node rewritten = {.text = plain.text};
    value = *plain.text ? &rewritten : value;
    qcr_buffer_add_text(self->out, qcr_label("  %s: ", name).text);
    qcr_node_write(value, "\n    ", name_in_full, self, self->out);
    qcr_buffer_add_text(self->out, "\n");
}

/* Writes the keys of the section of `first` that are not written yet. */
static void write_section(writer *self, const char *first)
{
    const size_t length = strcspn(first, ".");
    bool is_open = false;
    for (size_t i = 0; i < qcr_key_count; i++) {
        const qcr_key *key = &qcr_keys[i];
        const qcr_node *value = self->scenario->entries[i].value;
        if (self->written[i] || !value || !qcr_key_in_section(key, first) ||
            qcr_sweep_axis_of(self->scenario, key))
            continue;
        if (!is_open)
            qcr_buffer_add_text(self->out, qcr_label("%.*s:\n", (int)length, first).text);
        write_key(self, key->name + length + 1, key, value);
        is_open = self->written[i] = true;
    }
}

static void write_lines(qcr_buffer *out, const char *lead, const char *text)
{
    while (text && *text) {
        const size_t length = strcspn(text, "\n");
        qcr_buffer_add_text(out, lead);
        qcr_buffer_add(out, text, length);
        qcr_buffer_add_text(out, "\n");
        text += length + (text[length] != '\0');
    }
}

static void write_tables(const writer *self)
{
    bool is_open = false;
    for (size_t i = 0; i < self->scenario->file_count; i++) {
        if (!self->inlined[i])
            continue;
        qcr_buffer_add_text(self->out, is_open ? "  " : "tables:\n  ");
        qcr_node_write(&(qcr_node){.text = self->scenario->files[i].name}, "", NULL, NULL,
                       self->out);
        qcr_buffer_add_text(self->out, ": |2\n");
        write_lines(self->out, "    ", self->scenario->files[i].text);
        is_open = true;
    }
}

qcr_status qcr_scenario_write(const qcr_scenario *self, const char *comment, char **text)
{
    static const char *const device_first[] = {"refrigerator.", "circuit.",     "coupled_qubit.",
                                               "heating.",      "environment.", "pulse.",
                                               "drive.",        "initial."};
    QCR_SCRATCH(scratch);
    QCR_BUFFER(out);
    writer own = {.scenario = self, .out = &out};
    *text = NULL;
    QCR_NEW(&scratch, own.written, qcr_key_count);
    QCR_NEW(&scratch, own.inlined, self->file_count);
    write_lines(&out, "# ", comment);
    for (size_t i = 0; i < QCR_LENGTH(device_first); i++)
        write_section(&own, device_first[i]);
    for (size_t i = 0; i < qcr_key_count; i++)
        write_section(&own, qcr_keys[i].name);
    if (self->axis_count > 0)
        qcr_buffer_add_text(&out, "sweep:\n");
    for (size_t i = 0; i < self->axis_count; i++)
        write_key(&own, self->axes[i].key->name, self->axes[i].key, self->axes[i].entry.value);
    write_tables(&own);
    return qcr_buffer_take(&out, text);
}

static void set_pairs(qcr_json_builder *json, json_t *root, const char *key,
                      const qcr_named_text *pairs, size_t count)
{
    json_t *list = qcr_json_set(json, root, key, json_array());
    for (size_t i = 0; i < count; i++) {
        json_t *pair = qcr_json_append(json, list, json_array());
        qcr_json_append(json, pair, json_string(pairs[i].name));
        qcr_json_append(json, pair, json_string(pairs[i].text));
    }
}

qcr_status qcr_scenario_json(const qcr_scenario *self, char **text)
{
    qcr_json_builder json = {0};
    qcr_short_text path = qcr_label("%s", self->path);
    json_t *root = json_object();
    qcr_make_printable(path.text);
    qcr_json_set_text(&json, root, "path", path.text);
    qcr_json_set_text(&json, root, "text", self->text);
    set_pairs(&json, root, "settings", self->overrides, self->override_count);
    set_pairs(&json, root, "tables", self->files, self->file_count);
    return qcr_json_finish(&json, root, text);
}
