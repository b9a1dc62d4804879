#include "inference/task.h"
#include "scenario/settings.h"

#include <stdarg.h>

const qcr_node *qcr_task_node(const qcr_scenario *scenario, const char *key)
{
    return qcr_scenario_entry(scenario, qcr_key_find(key)).value;
}

void qcr_task_blame(const qcr_scenario *scenario, const char *key, const char *format, ...)
{
    char cause[QCR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    qcr_vformat(cause, sizeof cause, format, arguments);
    va_end(arguments);
    qcr_settings_blame(&(qcr_settings){.source = scenario}, key, "%s", cause);
}

qcr_status qcr_task_key(const qcr_scenario *scenario, const char *key, const char *name,
                        const qcr_key **named)
{
    const qcr_short_text plain = qcr_task_name(name);
    *named = qcr_key_find(plain.text);
    if (!*named || (*named)->type == QCR_KEY_TASK)
        return QCR_TASK_REFUSE(scenario, key, "'%s' is no key; %s", plain.text,
                               qcr_key_advice(plain.text, false).text);
    return QCR_OK;
}

qcr_status qcr_task_quantity(const qcr_scenario *scenario, const char *key, const char *text,
                             qcr_quantity_rules rules, double *value)
{
    if (qcr_quantity_read(text, rules, value) != QCR_OK)
        return QCR_TASK_REFUSE(scenario, key, "cannot use '%.80s': %s", text, qcr_last_error());
    return QCR_OK;
}

qcr_status qcr_task_ends(const qcr_scenario *scenario, const char *key, const qcr_node *range,
                         const char *ends[2])
{
    const bool is_pair = range->shape == QCR_LIST && range->count == 2;
    ends[0] = is_pair ? range->children[0].text : qcr_node_text(range, "from");
    ends[1] = is_pair ? range->children[1].text : qcr_node_text(range, "to");
    if (!ends[0] || !ends[1])
        return QCR_TASK_REFUSE(scenario, key, "a range is {from: …, to: …}");
    return QCR_OK;
}

size_t qcr_item_count(const qcr_node *node)
{
    if (!node)
        return 0;
    return node->shape == QCR_LIST ? node->count : 1;
}

const qcr_node *qcr_item(const qcr_node *node, size_t index)
{
    return node->shape == QCR_LIST ? &node->children[index] : node;
}

qcr_short_text qcr_task_name(const char *typed)
{
    qcr_short_text name = qcr_label("%.100s", typed);
    qcr_lower(name.text);
    return name;
}
