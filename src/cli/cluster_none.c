#include "cli/cluster.h"

int cluster_start(void)
{
    return 0;
}

void cluster_join(qcr_options *options)
{
    (void)options;
}

int cluster_finish(int status)
{
    return status;
}
