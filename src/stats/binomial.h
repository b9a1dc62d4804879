/* The uncertainty of a share of independent trials. */
#ifndef QCR_STATS_BINOMIAL_H
#define QCR_STATS_BINOMIAL_H

/* The standard error of the share, if the true `probability` is known. */
double qcr_binomial_error(double probability, double trials);

/* The error to give a share that had no hits: 1.96 of it reach the end of the interval below. */
double qcr_unseen_error(double trials);

/* Clopper and Pearson's 95% interval of a probability, from `hits` in `trials`. */
void qcr_binomial_interval(double hits, double trials, double interval[2]);

#endif
