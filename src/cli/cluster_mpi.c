#include <limits.h>
#include <mpi.h>
#include <stdlib.h>

#include "cli/cluster.h"

static int rank;
static int ranks;

/* Threads sample, and only the main one calls MPI. */
int cluster_start(void)
{
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    return rank;
}

/* A rank that cannot take part would leave the others waiting for ever, so it ends them all. What
 * was checkpointed is safe. */
static void *or_abort(void *memory)
{
    if (!memory)
        MPI_Abort(MPI_COMM_WORLD, 1);
    return memory;
}

static void *gather(void *context, const void *mine, size_t size, size_t *total)
{
    (void)context;
    int *sizes = or_abort(size <= INT_MAX ? calloc(2 * (size_t)ranks, sizeof *sizes) : NULL);
    int *starts = sizes + ranks;
    MPI_Allgather(&(int){(int)size}, 1, MPI_INT, sizes, 1, MPI_INT, MPI_COMM_WORLD);
    *total = 0;
    for (int r = 0; sizes && r < ranks; r++) {
        starts[r] = (int)*total;
        *total += (size_t)sizes[r];
    }
    void *all = or_abort(*total <= INT_MAX ? malloc(*total + 1) : NULL);
    MPI_Allgatherv(mine, (int)size, MPI_BYTE, all, sizes, starts, MPI_BYTE, MPI_COMM_WORLD);
    free(sizes);
    return all;
}

void cluster_join(qcr_options *options)
{
    qcr_options_set_cluster(options, rank, ranks, gather, NULL);
}

int cluster_finish(int status)
{
    MPI_Finalize();
    return rank == 0 ? status : 0;
}
