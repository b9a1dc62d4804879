/* Exponential waiting times by Marsaglia and Tsang's ziggurat (J. Stat. Softw. 5, 8), from the
 * top 48 bits of a word.
 *
 * 99.4% of draws cost one comparison and one product. The rest draw more bits, and so do the very
 * shortest times; neither tail is cut off anywhere. */
#ifndef QCR_ENGINE_EXPONENTIAL_H
#define QCR_ENGINE_EXPONENTIAL_H

#include "base/pcg.h"
#include "engine/kernel.h"

enum {
    QCR_LAYERS = 1024,
    QCR_LAYER_SHIFT = 16,
    QCR_POSITION_SHIFT = 26,
    QCR_COARSE_POSITIONS = 1 << 18
};

typedef struct {
    struct {
        uint64_t sure; /* how many positions, after the coarse ones, lie wholly under the curve */
        double step;   /* from one position to the next */
    } layers[QCR_LAYERS];
    double heights[QCR_LAYERS + 1];
} qcr_ziggurat;

const qcr_ziggurat *qcr_ziggurat_get(void);

double qcr_exponential_slowly(const qcr_ziggurat *self, uint64_t word, qcr_pcg *pcg);

/* False if qcr_exponential_slowly must finish the draw. */
QCR_INLINE bool qcr_exponential_quickly(const qcr_ziggurat *self, uint64_t word, double *value)
{
    const uint64_t layer = word >> QCR_LAYER_SHIFT & (QCR_LAYERS - 1);
    const uint64_t position = word >> QCR_POSITION_SHIFT;
    *value = ((double)(int64_t)position + 0.5) * self->layers[layer].step;
    return position - QCR_COARSE_POSITIONS < self->layers[layer].sure;
}

/* The low 16 bits of the word are left for another use. */
QCR_INLINE double qcr_exponential_of(const qcr_ziggurat *self, uint64_t word, qcr_pcg *pcg)
{
    double value;
    return qcr_exponential_quickly(self, word, &value) ? value
                                                       : qcr_exponential_slowly(self, word, pcg);
}

QCR_INLINE double qcr_exponential(const qcr_ziggurat *self, qcr_pcg *pcg)
{
    return qcr_exponential_of(self, qcr_pcg_next(pcg), pcg);
}

#endif
