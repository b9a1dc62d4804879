/* The processes that run together. cluster_none.c has one; cluster_mpi.c has those of MPI. */
#ifndef QCR_CLI_CLUSTER_H
#define QCR_CLI_CLUSTER_H

#include "qcrsim/qcrsim.h"

/* Returns this process's rank. */
int cluster_start(void);

void cluster_join(qcr_options *options);

/* Returns the status to exit with: that of rank 0 speaks for all. */
int cluster_finish(int status);

#endif
