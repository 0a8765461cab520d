/* From another solver's answer and its views to that answer with the rules' second opinion. */
#ifndef RECON_RULES_OPINION_H
#define RECON_RULES_OPINION_H

#include "models/result/answer.h"
#include "recon/rules/language/book.h"

/* Returns `first` with its `disagreement` or `unchecked` set, as the case may be. If only the rules find a solid, it
 * returns theirs, with a disagreement. */
views_answer rules_second_opinion(arena *memory, const rulebook *book, view_sets arrangements, views_answer first,
                                  int most);

#endif
