/* Keeps a drawing's thread callouts on the features that they speak of. */
#ifndef RECON_RECOGNITION_CALLOUTS_H
#define RECON_RECOGNITION_CALLOUTS_H

#include "models/result/model.h"

/* Each goes to every feature that has a cylinder of the thread's plain diameter about the thread's axis. */
void callouts_attach(arena *memory, model *part);

#endif
