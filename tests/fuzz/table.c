#include "fuzz/fuzz.h"
#include "network/listed.h"
#include "scenario/waveform.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    QCR_SCRATCH(pool);
    const char *text = as_text(&pool, data, size);
    qcr_waveform waveform = {0};
    qcr_jump_list list = {0};
    qcr_network network;
    bool unlabelled;
    if (text &&
        accepted(qcr_waveform_read(&pool, "input", text, QCR_VOLT, NULL, &waveform, &unlabelled)))
        require(waveform.count > 0);
    if (text && accepted(qcr_jump_list_read(&pool, "input", text, &list)))
        require(list.count > 0 && accepted(qcr_network_from_list(&pool, &list, &network)));
    return 0;
}
