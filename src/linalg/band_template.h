/* The parts of band.c for each kind of number; see each_scalar.h. */

void NAME(qcr_band_load)(qcr_band *self, const qcr_network *network, const double *profiles,
                         const SCALAR *excess, SCALAR shift)
{
    SCALAR *leak = self->pivots;
    const size_t width = self->down + self->up + 1;
    for (size_t s = 0; s < self->size; s += ROWS_BETWEEN_LOOKS) {
        const size_t rows =
            self->size - s < ROWS_BETWEEN_LOOKS ? self->size - s : ROWS_BETWEEN_LOOKS;
        if (s > 0 && qcr_stop_check() != QCR_OK)
            return; /* and so will the factorisation */
        memset((SCALAR *)self->cells + s * width, 0, rows * width * sizeof(SCALAR));
    }
    for (size_t s = 0; s < self->size; s++)
        leak[s] = shift;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const double rate = jump->rate * (profiles ? profiles[jump->profile] : 1);
        if (jump->to == QCR_NOWHERE) {
            leak[jump->from] += rate;
            continue;
        }
        if (!excess) {
            QCR_BAND_ROW(SCALAR, self, jump->from)[jump->to] += rate;
            continue;
        }
        const SCALAR extra = rate * excess[jump->channel];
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
        if (!IS_PIVOT(pivot) || ((k + 1) % ROWS_BETWEEN_LOOKS == 0 && qcr_stop_check() != QCR_OK))
            return k + 1;
        const SCALAR inverse = 1 / pivot;
        for (size_t i = qcr_band_first(k, self->up); i < k; i++) {
            SCALAR *row = QCR_BAND_ROW(SCALAR, self, i);
            const SCALAR share = row[k] *= inverse;
            if (share == 0)
                continue;
            leak[i] += share * leak[k];
#pragma omp simd
            for (size_t j = first; j < k; j++)
                row[j] += share * gone[j];
        }
        leak[k] = inverse;
    }
    return 0;
}

/* Σ x[k step] column[k stride] for k from `reach` down to 2. Two sums run side by side, so that no
 * addition waits for the one before. */
static inline SCALAR NAME(sum_beyond_neighbour)(SCALAR start, const SCALAR *x, ptrdiff_t step,
                                                const SCALAR *column, ptrdiff_t stride,
                                                ptrdiff_t reach)
{
    SCALAR even = start;
    SCALAR odd = 0;
    ptrdiff_t k = reach;
    for (; k > 3; k -= 2) {
        even += x[k * step] * column[k * stride];
        odd += x[(k - 1) * step] * column[(k - 1) * stride];
    }
    SCALAR sum = even + odd;
    if (k > 2)
        sum += x[3 * step] * column[3 * stride];
    if (k > 1)
        sum += x[2 * step] * column[2 * stride];
    return sum;
}

/* Each value waits for its neighbour, so that one is added last and kept in a register. */
void NAME(qcr_band_solve_forward)(const qcr_band *self, SCALAR *x)
{
    const SCALAR *inverse_pivot = self->pivots;
    const ptrdiff_t stride = (ptrdiff_t)(self->down + self->up);
    SCALAR neighbour = 0;
    for (size_t j = self->size; j-- > 0;) {
        const SCALAR *column = QCR_BAND_ROW(SCALAR, self, j) + j;
        const size_t reach = j + self->down < self->size ? self->down : self->size - 1 - j;
        SCALAR sum = NAME(sum_beyond_neighbour)(x[j], x + j, 1, column, stride, (ptrdiff_t)reach);
        if (reach > 0)
            sum += neighbour * column[stride];
        if (__builtin_expect(SIZE(sum) < QCR_UNDERFLOW, 0))
            sum = 0;
        x[j] = neighbour = sum * inverse_pivot[j];
    }
    for (size_t j = 1; j < self->size && self->up > 0; j++) {
        const SCALAR *column = QCR_BAND_ROW(SCALAR, self, j) + j;
        const size_t reach = j < self->up ? j : self->up;
        SCALAR sum = NAME(sum_beyond_neighbour)(x[j], x + j, -1, column, -stride, (ptrdiff_t)reach);
        sum += neighbour * *(column - stride);
        if (__builtin_expect(SIZE(sum) < QCR_UNDERFLOW, 0))
            sum = 0;
        x[j] = neighbour = sum;
    }
}
