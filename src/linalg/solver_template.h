/* The parts of solver.c for each kind of number; see each_scalar.h. */

void NAME(qcr_solver_load)(qcr_solver *self, const qcr_network *network, const double *profiles,
                           const SCALAR *excess, SCALAR shift)
{
    if (self->sparse)
        NAME(qcr_sparse_load)(self->sparse, network, profiles, excess, shift);
    else
        NAME(qcr_band_load)(&self->band, network, profiles, excess, shift);
}

size_t NAME(qcr_solver_factor)(qcr_solver *self)
{
    return self->sparse ? NAME(qcr_sparse_factor)(self->sparse)
                        : NAME(qcr_band_factor)(&self->band);
}

void NAME(qcr_solve_forward)(const qcr_solver *self, SCALAR *x)
{
    if (self->sparse)
        NAME(qcr_sparse_solve_forward)(self->sparse, x);
    else
        NAME(qcr_band_solve_forward)(&self->band, x);
}
