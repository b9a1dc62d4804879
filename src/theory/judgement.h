/* The paper's closed forms beside the exact values, and how far they are off. A formula outside its
 * range is a finding, and no part of the verdict. */
#ifndef QCR_THEORY_JUDGEMENT_H
#define QCR_THEORY_JUDGEMENT_H

#include "model/steady_exact.h"

QCR_CHECKED qcr_status qcr_judge_steady(const qcr_model *model, const qcr_steady_exact *exact,
                                        qcr_point *point);

/* `times` are those of the output points. */
QCR_CHECKED qcr_status qcr_judge_shots(const qcr_model *model, const double *times,
                                       qcr_point *point);

#endif
