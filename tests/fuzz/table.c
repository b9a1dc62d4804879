#include "fuzz/fuzz.h"
#include "network/listed.h"
#include "scenario/waveform_table.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    QCR_SCRATCH(pool);
    const char *text = as_text(&pool, data, size);
    qcr_waveform waveform = {0};
    qcr_jump_list list = {0};
    qcr_network network;
    bool unlabelled;
    qcr_sheet sheet;
    if (!text || !accepted(qcr_sheet_open(&pool, "input", text, &sheet)))
        return 0;
    if (accepted(qcr_waveform_read(&pool, &sheet, (qcr_waveform_options){.unit = QCR_VOLT},
                                   &waveform, &unlabelled)))
        require(waveform.count > 0);
    if (accepted(qcr_sheet_open(&pool, "input", text, &sheet)) &&
        accepted(qcr_jump_list_read(&pool, &sheet, &list)))
        require(list.count > 0 && accepted(qcr_network_from_list(&pool, &list, &network)));
    return 0;
}
