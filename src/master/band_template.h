/* The parts of band.c that serve real and complex numbers alike. It includes this file once for
 * each, with SCALAR, NAME(name), SIZE(x) and IS_PIVOT(x) defined. */

void NAME(qcr_band_load)(qcr_band *self, const qcr_network *network, const double *profiles,
                         const SCALAR *excess, SCALAR shift)
{
    SCALAR *leak = self->pivots;
    memset(self->cells, 0, self->size * (self->down + self->up + 1) * sizeof(SCALAR));
    for (size_t s = 0; s < self->size; s++)
        leak[s] = shift;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double rate = jump->rate * (profiles ? profiles[jump->profile] : 1);
        if (jump->to == QCR_NOWHERE) {
            leak[jump->from] += rate;
            continue;
        }
        const SCALAR extra = excess ? rate * excess[jump->channel] : 0;
        QCR_BAND_ROW(SCALAR, self, jump->from)[jump->to] += rate + extra;
        leak[jump->from] -= extra;
    }
}

size_t NAME(qcr_band_factor)(qcr_band *self)
{
    SCALAR *leak = self->pivots;
    for (size_t k = self->size; k-- > 0;) {
        const SCALAR *gone = QCR_BAND_ROW(SCALAR, self, k);
        const size_t first = qcr_band_first(k, self->down);
        SCALAR pivot = leak[k];
        for (size_t j = first; j < k; j++)
            pivot += gone[j];
        if (!IS_PIVOT(pivot))
            return k + 1;
        const SCALAR inverse = 1 / pivot;
        for (size_t i = qcr_band_first(k, self->up); i < k; i++) {
            SCALAR *row = QCR_BAND_ROW(SCALAR, self, i);
            const SCALAR share = row[k] *= inverse;
            if (share == 0)
                continue;
            leak[i] += share * leak[k];
            for (size_t j = first; j < k; j++)
                row[j] += share * gone[j];
        }
        leak[k] = inverse;
    }
    return 0;
}

void NAME(qcr_band_solve_forward)(const qcr_band *self, SCALAR *x)
{
    const SCALAR *inverse_pivot = self->pivots;
    for (size_t k = self->size; k-- > 0;) {
        const SCALAR *row = QCR_BAND_ROW(SCALAR, self, k);
        const SCALAR own = x[k] = SIZE(x[k]) < underflow ? 0 : x[k] * inverse_pivot[k];
        for (size_t j = own == 0 ? k : qcr_band_first(k, self->down); j < k; j++)
            x[j] += own * row[j];
    }
    for (size_t i = 0; i < self->size; i++) {
        const SCALAR *row = QCR_BAND_ROW(SCALAR, self, i);
        const SCALAR own = x[i];
        for (size_t k = i + 1, end = SIZE(own) < underflow ? 0 : qcr_band_end(self, i); k < end;
             k++)
            x[k] += own * row[k];
    }
}

#undef SCALAR
#undef NAME
#undef SIZE
#undef IS_PIVOT
