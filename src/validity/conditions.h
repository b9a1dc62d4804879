/* The values of the model's conditions, and the survey of a run that they are taken from. */
#ifndef QCR_VALIDITY_CONDITIONS_H
#define QCR_VALIDITY_CONDITIONS_H

#include "model/model.h"

/* One quantum of the circuit at one time. The rates are in 1/s, and averaged over the charge. */
typedef struct {
    double time, frequency;
    double squared;  /* M² of the first quantum */
    double down, up; /* by tunnelling and by the line */
} qcr_transition;

typedef struct {
    const qcr_model *model;
    const qcr_settings *settings;
    double *times; /* that resolve the drive */
    /* For each of these times: the circuit's, and that of a qubit behind it. */
    qcr_transition *transitions;
    size_t time_count, transition_count;
    double *fastest_decay; /* of each level, at any time */
} qcr_survey;

QCR_CHECKED qcr_status qcr_survey_init(qcr_pool *pool, const qcr_model *model,
                                       const double *probabilities, qcr_survey *self);

/* Sets *value, which starts as NaN, if the condition applies. */
typedef qcr_status qcr_condition(const qcr_survey *survey, double *value);

/* of_circuit.c */
qcr_condition qcr_top_level, qcr_secular, qcr_rotating_wave, qcr_weak_coupling, qcr_label_mixing,
    qcr_weak_damping, qcr_branches;
/* of_drive.c */
qcr_condition qcr_fast_ac, qcr_detuned_ac, qcr_slow_bias;
/* of_junctions.c */
qcr_condition qcr_cold_leads, qcr_opaque_junction, qcr_sequential_tunnelling, qcr_narrow_dot;
/* of_heat.c */
qcr_condition qcr_shot_heat, qcr_heat_balance_solutions;

#endif
