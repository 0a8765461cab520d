/* From a finished attempt to the choices that fit as well as its best, each made of as few surfaces as it can be. */
#ifndef RECON_MULTIVIEW_RIVAL_CHOICES_H
#define RECON_MULTIVIEW_RIVAL_CHOICES_H

#include "recon/multiview/attempt.h"

/* Replaces the choices of a finished attempt. */
void find_rivals(attempt *trial);

#endif
