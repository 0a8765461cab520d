#include "models/result/doubt.h"

const char *const DOUBT_NAMES[DOUBT_KINDS] = {"unexplained_line",  "stray_line",     "supplied_line",
                                              "wrong_style",       "moved_corner",   "sliver",
                                              "unexplained_curve", "other_solid",    "figure",
                                              "wrong_hatching",    "views_disagree", "other_angle",
                                              "out_of_budget",     "sheet",          "methods_disagree",
                                              "unmet_note",        "unclear_ink",    "unread_figure",
                                              "open_depth",        "unread_content", "size"};

const char *const REMEDY_NAMES[REMEDIES] = {"delete_line",  "draw_line", "restyle_line", "move_corner",
                                            "choose_solid", "give_size", "give_angle",   "correct_drawing",
                                            "add_view",     "edit_solid"};

unsigned doubt_usual_remedies(doubt_kind kind)
{
    static const unsigned USUAL[DOUBT_KINDS] = {
        [DOUBT_UNEXPLAINED_LINE] = REMEDY_BIT(REMEDY_DELETE_LINE) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_STRAY_LINE] = REMEDY_BIT(REMEDY_DELETE_LINE) | REMEDY_BIT(REMEDY_MOVE_CORNER),
        [DOUBT_SUPPLIED_LINE] = REMEDY_BIT(REMEDY_DRAW_LINE) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_WRONG_STYLE] = REMEDY_BIT(REMEDY_RESTYLE_LINE),
        [DOUBT_MOVED_CORNER] = REMEDY_BIT(REMEDY_MOVE_CORNER),
        [DOUBT_SLIVER] = REMEDY_BIT(REMEDY_DELETE_LINE) | REMEDY_BIT(REMEDY_MOVE_CORNER),
        [DOUBT_UNEXPLAINED_CURVE] = REMEDY_BIT(REMEDY_DELETE_LINE) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_OTHER_SOLID] = REMEDY_BIT(REMEDY_CHOOSE_SOLID) | REMEDY_BIT(REMEDY_ADD_VIEW),
        [DOUBT_FIGURE] = REMEDY_BIT(REMEDY_GIVE_SIZE) | REMEDY_BIT(REMEDY_CORRECT_DRAWING),
        [DOUBT_WRONG_HATCHING] = REMEDY_BIT(REMEDY_CORRECT_DRAWING) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_VIEWS_DISAGREE] = REMEDY_BIT(REMEDY_MOVE_CORNER),
        [DOUBT_OTHER_ANGLE] = REMEDY_BIT(REMEDY_GIVE_ANGLE),
        [DOUBT_OUT_OF_BUDGET] = REMEDY_BIT(REMEDY_CORRECT_DRAWING) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_SHEET] = REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_METHODS_DISAGREE] = REMEDY_BIT(REMEDY_CHOOSE_SOLID) | REMEDY_BIT(REMEDY_CORRECT_DRAWING),
        [DOUBT_UNMET_NOTE] = REMEDY_BIT(REMEDY_ADD_VIEW) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_UNCLEAR_INK] = REMEDY_BIT(REMEDY_CORRECT_DRAWING) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_UNREAD_FIGURE] = REMEDY_BIT(REMEDY_GIVE_SIZE),
        [DOUBT_OPEN_DEPTH] = REMEDY_BIT(REMEDY_ADD_VIEW) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_UNREAD_CONTENT] = REMEDY_BIT(REMEDY_CORRECT_DRAWING) | REMEDY_BIT(REMEDY_EDIT_SOLID),
        [DOUBT_SIZE] = REMEDY_BIT(REMEDY_GIVE_SIZE),
    };
    return USUAL[kind];
}

const char *remedy_words(remedy which)
{
    static const char *const WORDS[REMEDIES] = {
        [REMEDY_DELETE_LINE] = "delete the line, if it is no edge of the part",
        [REMEDY_DRAW_LINE] = "draw the line, if the part has that edge",
        [REMEDY_RESTYLE_LINE] = "make the line dashed if the edge is hidden, and solid if it is in sight",
        [REMEDY_MOVE_CORNER] = "move the line's ends to where they belong",
        [REMEDY_CHOOSE_SOLID] = "look at the other solids that fit, and choose one",
        [REMEDY_GIVE_SIZE] = "give the part's width, depth or height",
        [REMEDY_GIVE_ANGLE] = "say whether the views are in first or third angle",
        [REMEDY_CORRECT_DRAWING] = "correct the drawing at this place, and convert it again",
        [REMEDY_ADD_VIEW] = "add a view, a section or hidden lines that show it",
        [REMEDY_EDIT_SOLID] = "compare the solid with the drawing here, and edit it if they differ",
    };
    return WORDS[which];
}
