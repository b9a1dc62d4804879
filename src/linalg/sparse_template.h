/* The parts of sparse.c for each kind of number; see each_scalar.h. */

void NAME(qcr_sparse_load)(qcr_sparse *self, const qcr_network *network, const double *profiles,
                           const SCALAR *excess, SCALAR shift)
{
    SCALAR *leak = self->pivots;
    SCALAR *rates = self->rates;
    self->jumps = network->jumps;
    for (size_t s = 0; s < self->plan.size; s++)
        leak[s] = shift;
    for (size_t j = 0; j < network->jump_count; j++) {
        const qcr_jump *jump = &network->jumps[j];
        const double rate = jump->rate * (profiles ? profiles[jump->profile] : 1);
        const SCALAR extra = excess ? rate * excess[jump->channel] : 0;
        rates[j] = rate + extra;
        leak[jump->from] += jump->to == QCR_NOWHERE ? rate : -extra;
    }
}

/* Fills the square with a front's own jumps, and with its children's squares from the top of the
 * stack. Returns the new top. */
static SCALAR *NAME(assemble)(qcr_sparse *self, const qcr_front *front, const uint32_t *children,
                              SCALAR *top)
{
    SCALAR *square = self->square;
    const size_t width = front->width;
    const uint32_t *index = self->index;
    memset(square, 0, width * width * sizeof *square);
    for (uint32_t k = 0; k < width; k++)
        self->index[front->states[k]] = k;
    for (size_t k = front->first_jump; k < front->end_jump; k++) {
        const qcr_jump *jump = &self->jumps[self->plan.jumps[k]];
        square[index[jump->from] * width + index[jump->to]] +=
            ((const SCALAR *)self->rates)[self->plan.jumps[k]];
    }
    for (size_t c = front->children; c-- > 0;) {
        const qcr_front *child = &self->plan.fronts[children[c]];
        const uint32_t *states = child->states + child->pivots;
        const size_t border = qcr_front_border(child);
        top -= border * border;
        for (size_t i = 0; i < border; i++) {
            SCALAR *row = square + index[states[i]] * width;
            for (size_t j = 0; j < border; j++)
                row[index[states[j]]] += top[i * border + j];
        }
    }
    return top;
}

/* Adds the ways through `count` pivots: to[j] += Σ across[t][place] along[t][j], for j from `first`
 * to `end`. Nearly all the time goes here. */
static void NAME(add_detours)(SCALAR *restrict to, size_t first, size_t end, SCALAR *const *across,
                              size_t place, SCALAR *const *along, size_t count)
{
    size_t t = 0;
    for (; t + 4 <= count; t += 4) {
        const SCALAR by[] = {across[t][place], across[t + 1][place], across[t + 2][place],
                             across[t + 3][place]};
        const SCALAR *rows[] = {along[t], along[t + 1], along[t + 2], along[t + 3]};
#pragma omp simd
        for (size_t j = first; j < end; j++)
            to[j] += (by[0] * rows[0][j] + by[1] * rows[1][j]) +
                     (by[2] * rows[2][j] + by[3] * rows[3][j]);
    }
    for (; t < count; t++) {
        const SCALAR by = across[t][place];
        const SCALAR *row = along[t];
#pragma omp simd
        for (size_t j = first; j < end; j++)
            to[j] += by * row[j];
    }
}

/* Eliminates `count` pivots of a front from `first` on. Returns how many it could. */
static size_t NAME(eliminate_block)(qcr_sparse *self, const qcr_front *front, size_t first,
                                    size_t count)
{
    SCALAR *leak = self->pivots;
    SCALAR *square = self->square;
    SCALAR *out_of[BLOCK];
    SCALAR *into[BLOCK];
    const size_t width = front->width;
    for (size_t t = 0; t < count; t++) {
        const size_t k = first + t;
        out_of[t] = (SCALAR *)self->out_of + qcr_front_entries(front, k);
        into[t] = (SCALAR *)self->into + qcr_front_entries(front, k);
        for (size_t j = k + 1; j < width; j++) {
            out_of[t][j] = square[k * width + j];
            into[t][j] = square[j * width + k];
        }
        NAME(add_detours)(out_of[t], k + 1, width, into, k, out_of, t);
        NAME(add_detours)(into[t], k + 1, width, out_of, k, into, t);

        const SCALAR own_leak = leak[front->states[k]];
        SCALAR pivot = own_leak;
        for (size_t j = k + 1; j < width; j++)
            pivot += out_of[t][j];
        if (!IS_PIVOT(pivot))
            return t;
        const SCALAR inverse = 1 / pivot;
        for (size_t i = k + 1; i < width; i++) {
            into[t][i] *= inverse;
            leak[front->states[i]] += into[t][i] * own_leak;
        }
        leak[front->states[k]] = inverse;
    }
    for (size_t i = first + count; i < width; i++)
        NAME(add_detours)(square + i * width, first + count, width, into, i, out_of, count);
    return count;
}

size_t NAME(qcr_sparse_factor)(qcr_sparse *self)
{
    const SCALAR *square = self->square;
    SCALAR *top = self->stack;
    size_t depth = 0;
    for (uint32_t f = 0; f < self->plan.count; f++) {
        const qcr_front *front = &self->plan.fronts[f];
        const size_t border = qcr_front_border(front);
        depth -= front->children;
        top = NAME(assemble)(self, front, self->waiting + depth, top);
        for (size_t k = 0; k < front->pivots; k += BLOCK) {
            const size_t count = front->pivots - k < BLOCK ? front->pivots - k : BLOCK;
            const size_t done =
                qcr_stop_check() == QCR_OK ? NAME(eliminate_block)(self, front, k, count) : 0;
            if (done < count)
                return self->plan.size - (front->first + k + done);
        }
        for (size_t i = front->pivots; i < front->width; i++, top += border)
            memcpy(top, square + i * front->width + front->pivots, border * sizeof *top);
        self->waiting[depth++] = f;
    }
    return 0;
}

/* Adds x at pivot k to the later states of its front, by its entries in a factor. */
static void NAME(spread)(const qcr_front *front, size_t k, const SCALAR *factor, SCALAR *x)
{
    const SCALAR *entries = factor + qcr_front_entries(front, k);
    const SCALAR own = x[front->states[k]];
    for (size_t j = k + 1; j < front->width; j++)
        x[front->states[j]] += own * entries[j];
}

/* x at pivot k, plus that at the later states by its entries in a factor. */
static SCALAR NAME(collect)(const qcr_front *front, size_t k, const SCALAR *factor, const SCALAR *x)
{
    const SCALAR *entries = factor + qcr_front_entries(front, k);
    SCALAR sum = x[front->states[k]];
    for (size_t j = front->width - 1; j > k; j--)
        sum += entries[j] * x[front->states[j]];
    return SIZE(sum) < QCR_UNDERFLOW ? 0 : sum;
}

void NAME(qcr_sparse_solve_forward)(const qcr_sparse *self, SCALAR *x)
{
    const SCALAR *inverse_pivot = self->pivots;
    const qcr_front *fronts = self->plan.fronts;
    for (const qcr_front *front = fronts; front < fronts + self->plan.count; front++) {
        for (size_t k = 0; k < front->pivots; k++) {
            x[front->states[k]] *= inverse_pivot[front->states[k]];
            NAME(spread)(front, k, self->out_of, x);
        }
    }
    for (const qcr_front *front = fronts + self->plan.count; front-- > fronts;)
        for (size_t k = front->pivots; k-- > 0;)
            x[front->states[k]] = NAME(collect)(front, k, self->into, x);
}
