/* What the judgements of the two kinds of refrigerator share. */
#ifndef QCR_THEORY_FINDINGS_H
#define QCR_THEORY_FINDINGS_H

#include "model/device_model.h"
#include "model/steady_exact.h"
#include "theory/operating_point.h"

typedef struct {
    const qcr_model *model;
    const qcr_steady_exact *exact;
    qcr_point *point;
    qcr_operating_point at;
    bool with_series;
} qcr_judge;

QCR_CHECKED qcr_status qcr_judge_island(const qcr_judge *self);
QCR_CHECKED qcr_status qcr_judge_dot(const qcr_judge *self);

typedef struct {
    const char *name, *unit;
    double exact, theory;
} qcr_finding;

QCR_CHECKED qcr_status qcr_put_findings(const qcr_judge *self, const qcr_finding *findings,
                                        size_t count);
#define QCR_PUT_FINDINGS(self, ...)                            \
    qcr_put_findings(self, (const qcr_finding[]){__VA_ARGS__}, \
                     QCR_LENGTH(((const qcr_finding[]){__VA_ARGS__})))

/* Holds a Gaussian against the exact distribution of the charge, or of the photons. */
QCR_CHECKED qcr_status qcr_judge_gaussian(const qcr_judge *self, bool of_charge, double mean,
                                          double variance);

/* The rates of the modes that go with the polynomials of the charge of degree 0 … count - 1, alone
 * or times the excitation. */
QCR_CHECKED qcr_status qcr_judge_modes(const qcr_judge *self, bool with_excitation, size_t count,
                                       double *rates);

/* Notes a condition of the paper that fails. */
#define QCR_CONDITION(self, holds, ...)                               \
    ((holds) ? QCR_OK                                                 \
             : qcr_point_remark((self)->point, QCR_NOTE, "condition", \
                                "the paper's closed forms assume " __VA_ARGS__))

#endif
