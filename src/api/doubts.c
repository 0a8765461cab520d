/* The kind, the place and the remedies of each doubt, for the public header. */
#include "models/geometry/boxes.h"
#include "src/api/result.h"

typedef struct {
    const char *kind;
    box2 place;
    unsigned remedies;
} doubt_facts;

/* In the order of words_for_doubts(). */
static doubt_facts facts_of(const ink_result *result, int index)
{
    if (index < 0 || index >= ink_result_doubt_count(result))
        return (doubt_facts){.kind = ""};
    const model *part = &result->selected->part;
    if (index < part->read.doubts.count) {
        const doubt *raised = &part->read.doubts.at[index];
        box2 place = box_joined(box_at(homography_apply(part->to_picture, raised->where.from)),
                                box_at(homography_apply(part->to_picture, raised->where.to)));
        return (doubt_facts){DOUBT_NAMES[raised->kind], place, doubt_usual_remedies(raised->kind)};
    }
    const sheet_doubt *raised = &part->from_sheet->doubts.at[index - part->read.doubts.count];
    return (doubt_facts){DOUBT_NAMES[raised->kind], box_mapped(raised->place, part->to_picture), raised->remedies};
}

const char *ink_result_doubt_kind(const ink_result *result, int index)
{
    return facts_of(result, index).kind;
}

ink_box ink_result_doubt_place(const ink_result *result, int index)
{
    box2 place = facts_of(result, index).place;
    return (ink_box){place.low.x, place.low.y, box_extent(place, AXIS_X), box_extent(place, AXIS_Y)};
}

int ink_result_remedy_count(const ink_result *result, int doubt)
{
    return __builtin_popcount(facts_of(result, doubt).remedies);
}

ink_remedy ink_result_remedy(const ink_result *result, int doubt, int index)
{
    unsigned remedies = facts_of(result, doubt).remedies;
    for (int i = 0; i < REMEDIES; i++)
        if ((remedies & REMEDY_BIT(i)) && index-- == 0)
            return (ink_remedy){REMEDY_NAMES[i], remedy_words((remedy)i)};
    return (ink_remedy){"", ""};
}
