#include "units/quantity.h"

#include "fuzz/fuzz.h"

/* What is read is finite, and reads the same once it is written out. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    QCR_SCRATCH(pool);
    const char *text = as_text(&pool, data, size);
    for (qcr_unit unit = QCR_PLAIN; text && unit <= QCR_AMPERE_PER_ROOT_HERTZ; unit++) {
        const qcr_quantity_rules rules = {unit, &(qcr_symbols){3e-23, 3e-24, NAN, 4e-23}};
        double value;
        double again;
        if (!accepted(qcr_quantity_read(text, rules, &value)))
            continue;
        require(isfinite(value));
        const qcr_short_text written =
            qcr_label("%s %s", qcr_shortest(value).text, qcr_unit_name(unit));
        require(!isnormal(value) ||
                (accepted(qcr_quantity_read(written.text, rules, &again)) && again == value));
    }
    return 0;
}
