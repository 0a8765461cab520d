/* Takes a sheet's orthographic views, in one or more understandings of it. Gives the search its tasks: the profile
 * proposers, the cell solver trusting every line, and last the cell solver forgiving faults. */
#ifndef SRC_PIPELINE_VIEWS_SEARCH_H
#define SRC_PIPELINE_VIEWS_SEARCH_H

#include "src/pipeline/driver.h"
#include "src/pipeline/sheet_model.h"

/* A solid that leaves more than this share of a sheet's views in doubt is not the part that they show. */
#define USUAL_MISFIT 0.5
/* The quick tasks cost what their understanding does. The slow ones wait for all whose cost has the same whole part,
 * and cost up to this much more. */
#define VIEWS_COST_SPAN 4.0

/* What all the understandings of one sheet share, their budget above all. */
typedef struct views_job views_job;

views_job *views_job_begin(search *find, double most_misfit, const finisher *finish);
/* The sheet has at least one arrangement. If no solid fits, it is refused with this rank. */
void views_propose(search *find, views_job *job, const understood_sheet *work, double cost, refusal_rank rank);

#endif
