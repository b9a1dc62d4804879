#include "base/processor.h"

#include <stdlib.h>
#include <string.h>

bool qcr_kernel_avx2(void)
{
#ifdef __x86_64__
    const char *choice = getenv("QCRSIM_KERNEL");
    return !(choice && strcmp(choice, "portable") == 0) && __builtin_cpu_supports("avx2") &&
           __builtin_cpu_supports("bmi2");
#else
    return false;
#endif
}
