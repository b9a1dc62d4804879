#include "scenario/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/file.h"
#include "scenario/sweep.h"

static bool is_null(const qcr_node *value)
{
    return value->shape == QCR_SCALAR &&
           (qcr_same_word(value->text, "null") || !strcmp(value->text, "~"));
}

static void forget(qcr_scenario *self, const qcr_key *key)
{
    self->entries[key - qcr_keys] = (qcr_entry){0};
    qcr_sweep_remove(self, key);
}

static bool is_section(const char *name)
{
    const qcr_short_text start = qcr_label("%s.", name);
    for (const qcr_key *key = qcr_keys; key < qcr_keys + qcr_key_count; key++)
        if (qcr_starts_with(key->name, start.text))
            return true;
    return strcmp(name, "sweep") == 0;
}

static void forget_section(qcr_scenario *self, const char *name)
{
    if (strcmp(name, "sweep") == 0)
        self->axis_count = 0;
    for (const qcr_key *key = qcr_keys; key < qcr_keys + qcr_key_count; key++)
        if (qcr_key_in_section(key, qcr_label("%s.", name).text))
            forget(self, key);
}

static qcr_status put_key(qcr_scenario *self, const qcr_key *key, bool swept, qcr_entry entry)
{
    const bool replaces = (entry.overridden || swept) && !is_null(entry.value);
    for (size_t i = 0; replaces && i < QCR_MAX_ALTERNATIVES && key->alternatives[i]; i++)
        forget(self, qcr_key_find(key->alternatives[i]));
    if (entry.overridden)
        qcr_sweep_remove(self, key);
    if (swept)
        return is_null(entry.value) ? QCR_OK : qcr_sweep_add(self, key, entry);
    self->entries[key - qcr_keys] = is_null(entry.value) ? (qcr_entry){0} : entry;
    return QCR_OK;
}

static qcr_status put(qcr_scenario *self, const char *name, qcr_entry entry)
{
    const bool swept = qcr_starts_with(name, "sweep.");
    if (swept)
        name += strlen("sweep.");
    const qcr_key *key = qcr_key_find(name);
    if (!key)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: unknown key %s; %s",
                        qcr_scenario_place(self, entry).text, name,
                        qcr_key_advice(name, false).text);
    return put_key(self, key, swept, entry);
}

static qcr_status put_section(qcr_scenario *self, const char *name, const qcr_node *section)
{
    const qcr_place place = qcr_scenario_place(self, (qcr_entry){section});
    if (!is_section(name) && (section->shape == QCR_MAP || !*qcr_key_nearest(name, false).text))
        return QCR_FAIL(QCR_BAD_INPUT, "%s: unknown section %s; %s", place.text, name,
                        qcr_key_advice(name, true).text);
    if (!is_section(name))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: %s is no section; if it is %s, indent it under its section",
                        place.text, name, qcr_key_nearest(name, false).text);
    if (section->shape != QCR_MAP &&
        (section->shape == QCR_LIST || (*section->text && !is_null(section))))
        return QCR_FAIL(QCR_BAD_INPUT, "%s: %s should hold indented lines of `key: value`",
                        place.text, name);
    for (size_t i = 0; i < section->count; i++) {
        const qcr_node *child = &section->children[i];
        QCR_TRY(put(self, qcr_label("%s.%s", name, child->key).text, (qcr_entry){child}));
    }
    return QCR_OK;
}

static qcr_status read_inline_tables(qcr_scenario *self, const qcr_node *tables)
{
    for (size_t i = 0; i < tables->count; i++) {
        if (tables->shape != QCR_MAP || tables->children[i].shape != QCR_SCALAR)
            return QCR_FAIL(QCR_BAD_INPUT,
                            "%s:%zu: under `tables`, a line `name.csv: |` starts each table",
                            self->path, tables->children[i].line);
        QCR_TRY(qcr_scenario_attach(self, tables->children[i].key, tables->children[i].text));
    }
    self->inline_count = self->file_count;
    return QCR_OK;
}

static qcr_status read_sections(qcr_scenario *self)
{
    qcr_node root;
    QCR_NEW(&self->pool, self->entries, qcr_key_count);
    QCR_TRY(qcr_tree_read(&self->pool, self->path, self->text, &root));
    if (root.shape != QCR_MAP)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s:%zu: no scenario; it should have sections such as `refrigerator:`",
                        self->path, root.line);
    const qcr_node *sweep = qcr_node_child(&root, "sweep");
    const qcr_node *tables = qcr_node_child(&root, "tables");
    if (tables)
        QCR_TRY(read_inline_tables(self, tables));
    for (size_t i = 0; i < root.count; i++)
        if (&root.children[i] != sweep && &root.children[i] != tables)
            QCR_TRY(put_section(self, root.children[i].key, &root.children[i]));
    return sweep ? put_section(self, "sweep", sweep) : QCR_OK;
}

static qcr_status fill(qcr_scenario *self, const char *text, const char *path)
{
    char *decoded;
    if (strlen(text) > QCR_MAX_SCENARIO_BYTES)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: larger than the limit of %d MB", path,
                        QCR_MAX_SCENARIO_BYTES >> 20);
    QCR_TRY(qcr_pool_text(&self->pool, path, &self->path));
    QCR_TRY(qcr_file_decode(&self->pool, path, text, strlen(text), &decoded));
    self->text = decoded;
    return read_sections(self);
}

qcr_status qcr_scenario_parse(const char *text, const char *path, qcr_scenario **scenario)
{
    *scenario = calloc(1, sizeof **scenario);
    if (!*scenario)
        return QCR_OUT_OF_MEMORY;
    const qcr_status status = fill(*scenario, text, path ? path : "scenario");
    if (status != QCR_OK) {
        qcr_scenario_free(*scenario);
        *scenario = NULL;
    }
    return status;
}

qcr_status qcr_scenario_load(const char *path, qcr_scenario **scenario)
{
    QCR_SCRATCH(scratch);
    char *text;
    *scenario = NULL;
    QCR_TRY(qcr_file_read(&scratch, path, QCR_MAX_SCENARIO_BYTES, &text));
    return qcr_scenario_parse(text, path, scenario);
}

qcr_status qcr_scenario_of_junctions(int junctions, qcr_scenario **scenario)
{
    *scenario = NULL;
    if (junctions == 1)
        return qcr_scenario_parse("refrigerator: {kind: junction}\n", "one junction", scenario);
    if (junctions == 2)
        return qcr_scenario_parse("refrigerator: {kind: island, charging_energy: 0}\n",
                                  "two junctions", scenario);
    return QCR_FAIL(QCR_BAD_INPUT, "a device has 1 junction or 2");
}

qcr_status qcr_scenario_set(qcr_scenario *self, const char *key, const char *value)
{
    char *name;
    char *text;
    qcr_node *node;
    QCR_TRY(qcr_file_decode(&self->pool, "--set", key, strlen(key), &name));
    QCR_TRY(qcr_file_decode(&self->pool, "--set", value, strlen(value), &text));
    name = qcr_trim(name);
    qcr_lower(name);
    QCR_NEW(&self->pool, node, 1);
    QCR_TRY(qcr_tree_read(&self->pool, qcr_label("--set %s", name).text, text, node));
    if (is_null(node) && is_section(name))
        forget_section(self, name);
    else
        QCR_TRY(put(self, name, (qcr_entry){node, true}));
    QCR_PUSH(&self->pool, self->overrides, self->override_count, (qcr_named_text){name, text});
    return QCR_OK;
}

qcr_status qcr_scenario_vary(qcr_pool *pool, const qcr_scenario *self, qcr_scenario *variant)
{
    *variant = *self;
    variant->pool = (qcr_pool){0};
    QCR_COPY(pool, variant->entries, self->entries, qcr_key_count);
    return QCR_OK;
}

qcr_status qcr_scenario_assign(qcr_scenario *self, const qcr_key *key, const qcr_node *value)
{
    return put_key(self, key, false, (qcr_entry){value, true});
}

void qcr_scenario_free(qcr_scenario *self)
{
    if (self)
        qcr_pool_release(&self->pool);
    free(self);
}

static void release(void *scenario)
{
    qcr_scenario_free(scenario);
}

qcr_status qcr_scenario_adopt(qcr_pool *pool, qcr_scenario *scenario)
{
    return qcr_pool_adopt(pool, scenario, release);
}

qcr_status qcr_scenario_take(qcr_scenario *self, qcr_scenario **scenario)
{
    *scenario = malloc(sizeof **scenario);
    if (!*scenario)
        return QCR_OUT_OF_MEMORY;
    **scenario = *self;
    *self = (qcr_scenario){0};
    return QCR_OK;
}

uint64_t qcr_scenario_fingerprint(const qcr_scenario *self)
{
    uint64_t hash = qcr_text_hash(0, self->text);
    for (size_t i = 0; i < self->override_count; i++)
        hash = qcr_text_hash(qcr_text_hash(hash, self->overrides[i].name), self->overrides[i].text);
    for (size_t i = 0; i < self->file_count; i++)
        hash = qcr_text_hash(qcr_text_hash(hash, self->files[i].name), self->files[i].text);
    return hash;
}

qcr_status qcr_scenario_set_data(qcr_scenario *self, const double *x, const double *y,
                                 const double *errors, size_t count)
{
    QCR_BUFFER(table);
    qcr_buffer_add_text(&table, errors ? "x,y,error\n" : "x,y\n");
    for (size_t i = 0; i < count; i++) {
        qcr_buffer_add_text(&table, qcr_label("%.17g,%.17g", x[i], y[i]).text);
        qcr_buffer_add_text(&table, errors ? qcr_label(",%.17g\n", errors[i]).text : "\n");
    }
    QCR_TRY(qcr_buffer_check(&table));
    QCR_TRY(qcr_scenario_add_table(self, QCR_ARRAY_PREFIX "data", table.bytes));
    return qcr_scenario_set(self, "fit.data", QCR_ARRAY_PREFIX "data");
}

qcr_status qcr_scenario_snapshot(qcr_pool *pool, const qcr_scenario *self, qcr_scenario **copy)
{
    QCR_TRY(qcr_scenario_parse(self->text, self->path, copy));
    QCR_TRY(qcr_scenario_adopt(pool, *copy));
    for (size_t i = 0; i < self->override_count; i++)
        QCR_TRY(qcr_scenario_set(*copy, self->overrides[i].name, self->overrides[i].text));
    for (size_t i = 0; i < self->file_count; i++) {
        QCR_TRY(qcr_scenario_attach(*copy, self->files[i].name, self->files[i].text));
        QCR_TRY(qcr_pool_text(&(*copy)->pool, self->files[i].path, &(*copy)->files[i].path));
    }
    (*copy)->extended_to = self->extended_to;
    (*copy)->from_earlier_sampler = self->from_earlier_sampler;
    (*copy)->from_first_sampler = self->from_first_sampler;
    (*copy)->from_older_model = self->from_older_model;
    return qcr_scenario_capture(*copy);
}

qcr_status qcr_scenario_snapshot_anew(qcr_pool *pool, const qcr_scenario *self, qcr_scenario **copy)
{
    QCR_TRY(qcr_scenario_snapshot(pool, self, copy));
    (*copy)->from_earlier_sampler = (*copy)->from_first_sampler = (*copy)->from_older_model = false;
    return QCR_OK;
}
