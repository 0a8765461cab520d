/* Other choices that fit as well as the best, each made of as few surfaces as it can be. */
#ifndef RECON_VIEWS_RIVALS_H
#define RECON_VIEWS_RIVALS_H

#include "recon/views/attempt.h"

/* Replaces the choices of a finished attempt. */
void find_rivals(attempt *trial);

#endif
