/* Takes a solid's faces and a note about shape. Gives whether the solid has anything that the note can mean. */
#ifndef RECON_VERIFY_NOTES_MET_H
#define RECON_VERIFY_NOTES_MET_H

#include "models/result/hypothesis.h"

bool note_is_met(const boundary *skin, const hypothesis *candidate, const shape_note *note);

#endif
