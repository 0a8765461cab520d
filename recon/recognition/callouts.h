/* From a model's threads and tree to a callout on each feature that one speaks of. */
#ifndef RECON_RECOGNITION_CALLOUTS_H
#define RECON_RECOGNITION_CALLOUTS_H

#include "models/result/model.h"

/* Each goes to every feature that has a cylinder of the thread's plain diameter about the thread's axis. */
void callouts_attach(arena *memory, model *part);

#endif
