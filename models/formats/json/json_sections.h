/* From a model to the sections of the JSON format, and back. Each is written and read in a file of its own.
 * docs/reference/json.md describes them. */
#ifndef MODELS_FORMATS_JSON_JSON_SECTIONS_H
#define MODELS_FORMATS_JSON_JSON_SECTIONS_H

#include "models/formats/json/json_field.h"

enum { FORMAT_VERSION = 1 };

/* The root's members from `status` to `sheet`. */
json_t *verdict_json(arena *memory, const model *part);
json_t *drawing_json(const model *part);
/* Null for NULL. */
json_t *orthographic_json(const sheet_reading *read);
json_t *view_line_json(const view_line *line);
json_t *marks_json(const model *part);
json_t *figures_json(const model *part);
/* The members `cut` and `dimensions` of a view. */
json_t *view_notes_json(const view_set *set, int view);
json_t *estimates_json(const view_set *set);
json_t *cues_json(const model *part);
json_t *solid_json(arena *memory, const model *part);
/* The members `view`, `projection` and `scales` of `solid`. */
json_t *projection_json(const model *part);
/* The members `sweeps` and `drawn_sweeps` of `solid`. */
json_t *sweeps_json(arena *memory, const model *part);
/* The root's members `parameters`, `datums` and `features`. */
json_t *tree_json(arena *memory, const feature_tree *tree);
/* The members that are worked out from formulas. */
json_t *datum_numbers_json(const feature_tree *tree, const datum *reference);
json_t *feature_numbers_json(const feature_tree *tree, const feature *made);

/* In the order in which they must be called. Each takes the root. */
void read_drawing(field root, model *part);
void read_orthographic(field root, model *part);
/* For a doubt whose kind, view and line are set. A file that lacks them gets those that go with these. */
void read_place_and_remedies(field item, const sheet_reading *read, sheet_doubt *raised);
/* Of a pictorial drawing. */
doubt read_doubt(field item, const model *part);
void read_title_block(field block, model *part);
void read_verdict(field root, model *part);
void read_solid(field root, model *part);
void read_projection(field root, model *part);
/* Sets the reading's solid, given the model's origin. False if the list is missing or empty. */
bool read_drawn_sweeps(field section, model *part);
/* Empty if the list is missing. */
sweep_list read_sweeps(field list);
void read_cues(field root, model *part);
void read_tree(field root, model *part);
/* For a faceted solid that has no tree. */
void read_exact_solid(field root, model *part);
/* Fails if a number that is worked out from formulas was changed. True if a parameter's value was. */
bool check_tree_numbers(field root, const feature_tree *tree);

view_line read_view_line(field at);
/* The members of `drawing` that place it on its picture. */
void read_drawing_page(field section, model *part);
drawing_kind read_drawing_kind(field section);
/* The members `dimensions` and `ruled` of `drawing`, which may be missing. */
void read_figures(field section, model *part);
/* These two accept a file that lacks their members. The view is in the set already. */
round_marks read_marks(field array, const model *part);
void read_view_notes(field item, view_set *set);
void read_estimates(field list, view_set *set);
json_t *written_json(written_items items);
/* Empty if the list is missing, as it is in earlier files. */
written_items read_written(field list);
json_t *shape_notes_json(shape_notes notes);
/* Likewise. The set has its views already. */
shape_notes read_shape_notes(field list, const view_set *set);

#endif
