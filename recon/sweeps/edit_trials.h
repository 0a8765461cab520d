/* Makes an edit on a copy of the best trial, fits that, and keeps it if its score is lower. Each is true if it did. */
#ifndef RECON_SWEEPS_EDIT_TRIALS_H
#define RECON_SWEEPS_EDIT_TRIALS_H

#include "recon/sweeps/editor.h"

/* Makes the copy. */
void editor_begin(editor *work);
/* The copy may cost `allowance` reaches more. */
bool editor_keep_if_better(editor *work, double allowance);
bool editor_try(editor *work, edit *change);
/* A designer who changes one side of a symmetrical profile mostly changes its images too, so that is tried as well. */
bool editor_try_on_side(editor *work, edit *change);
/* Keeps the best of these changes to a side. */
void editor_try_best_of(editor *work, edit *const *changes, int count);
/* Makes a profile from either of its halves in this coordinate, CORNER_U or CORNER_V. */
void editor_try_mirrors(editor *work, int which);

#endif
