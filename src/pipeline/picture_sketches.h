/* Takes a picture. Gives its page flattened and cleared of paper, and gives the search the sketches on it. */
#ifndef SRC_PIPELINE_PICTURE_SKETCHES_H
#define SRC_PIPELINE_PICTURE_SKETCHES_H

#include "src/pipeline/driver.h"

typedef struct {
    arena *memory;
    image picture;
    flat_page page;
    page_ink ink;
    figure_places places; /* of the clusters that may be sketches, largest first; found when first needed */
    bool has_known_size;  /* it was printed from exact lines, so its figures need not be read */
} inked_picture;

/* The tasks of a picture's sketches cost up to this much more than the first. */
#define PICTURE_COST_SPAN 10.0

/* Fails if the options' crop lies outside the picture. */
box2 picture_crop(arena *memory, image picture, const ink_options *options);
inked_picture *picture_find_ink(arena *memory, debug_sink *debug, image picture, const ink_options *options);

/* The largest cluster, and in turn the next few while they prove to be writing. Only `when`'s cost and misfit count. */
void picture_propose_sketch(search *find, inked_picture *source, search_task when, const finisher *finish);
/* Every sketch on the page, each from a search of its own. `largest` is what the first cluster gave. */
model_list picture_convert_all(arena *memory, debug_sink *debug, inked_picture *source, model largest,
                               const ink_options *options);

#endif
