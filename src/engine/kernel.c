#include "engine/kernel.h"

const char *qcr_kernel_name(void)
{
    return qcr_kernel_avx2() ? QCR_SAMPLER " avx2" : QCR_SAMPLER " portable";
}
