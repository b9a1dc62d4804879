/* Constants of nature, exact in the SI since 2019. */
#ifndef QCRSIM_CONSTANTS_H
#define QCRSIM_CONSTANTS_H

#define QCR_ELEMENTARY_CHARGE 1.602176634e-19                                           /* C */
#define QCR_PLANCK 6.62607015e-34                                                       /* J s */
#define QCR_BOLTZMANN 1.380649e-23                                                      /* J/K */
#define QCR_VON_KLITZING (QCR_PLANCK / (QCR_ELEMENTARY_CHARGE * QCR_ELEMENTARY_CHARGE)) /* Ω */

#endif
