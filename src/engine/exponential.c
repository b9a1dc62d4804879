#include "engine/exponential.h"

#include <math.h>
#include <pthread.h>

/* Where the tail starts: the one value for which 1024 layers of equal area end at height 1. */
static const double tail_start = 9.25616454426554369;
static const double positions = 0x1p38;

static qcr_ziggurat ziggurat;

static void build(void)
{
    const double area = (tail_start + 1) * exp(-tail_start);
    double width = tail_start + 1; /* the base layer stands for the tail too */
    for (int i = 0; i < QCR_LAYERS; i++) {
        const bool top = i + 1 == QCR_LAYERS;
        ziggurat.heights[i + 1] = top ? 1 : ziggurat.heights[i] + area / width;
        const double inner = -log(ziggurat.heights[i + 1]);
        ziggurat.layers[i].step = width / positions;
        ziggurat.layers[i].sure =
            top ? 0 : (uint64_t)(inner / width * positions) - QCR_COARSE_POSITIONS;
        width = inner;
    }
}

const qcr_ziggurat *qcr_ziggurat_get(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build);
    return &ziggurat;
}

double qcr_exponential_slowly(const qcr_ziggurat *self, uint64_t word, qcr_pcg *pcg)
{
    for (double waited = 0;; word = qcr_pcg_next(pcg)) {
        const uint64_t layer = word >> QCR_LAYER_SHIFT & (QCR_LAYERS - 1);
        const double position =
            (double)(int64_t)(word >> QCR_POSITION_SHIFT) + (1 - qcr_pcg_uniform(pcg));
        const double value = position * self->layers[layer].step;
        const double *height = &self->heights[layer];
        if (layer == 0 && value > tail_start)
            waited += tail_start; /* the tail is the whole distribution again */
        else if (layer == 0 ||
                 height[0] + qcr_pcg_uniform(pcg) * (height[1] - height[0]) < exp(-value))
            return waited + value;
    }
}
