#include "vision/text/stacks.h"

#include <stdlib.h>
#include <string.h>

/* In heights of the stacked figures: the most that their centres are apart, and the gap after the figure before. */
static const double STACK_PITCH = 2.1, LEAD_GAP = 1.1;
/* Texts of one stack run alike to within this angle. */
static const double SAME_WAY = 12 * DEGREE;

static ray line_of(const sheet_text *text)
{
    return (ray){text->centre, v2_polar(text->angle)};
}

static bool runs_like(const sheet_text *a, const sheet_text *b)
{
    return a != b && b->text && v2_turn(v2_polar(a->angle), v2_polar(b->angle)) < SAME_WAY;
}

/* 0 unless the text is a whole number, perhaps with an inch mark. */
static long whole_number(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits && digits < 3 && !text[digits + strspn(text + digits, "\"'")] ? strtol(text, NULL, 10) : 0;
}

static bool is_allowance(const char *text)
{
    return strchr("+-0", *text) && !text[strspn(text, "+-0123456789., ")];
}

/* NULL if the two make no stack. */
static const char *stack_text(arena *memory, const sheet_text *upper, const sheet_text *lower)
{
    double drop = -ray_offset(line_of(upper), lower->centre), height = greater(upper->height, lower->height);
    if (drop < 0.9 * height || drop > STACK_PITCH * height || lesser(upper->height, lower->height) < 0.6 * height ||
        fabs(ray_position(line_of(upper), lower->centre)) > greater(upper->width, lower->width) / 2 + 0.2 * height)
        return NULL;
    long over = whole_number(upper->text), under = whole_number(lower->text);
    if (over % 2 && over < under && under <= 64 && !(under & (under - 1)))
        return arena_printf(memory, "%ld/%ld%s", over, under, strpbrk(upper->text, "\"'") ? "\"" : "");
    if (is_allowance(upper->text) && is_allowance(lower->text) && (*upper->text == '+' || *lower->text == '-'))
        return arena_printf(memory, "%s/%s", upper->text, lower->text);
    return NULL;
}

/* Wipes a fraction's bar and the strokes of an inch mark. True if there is such a mark. */
static bool wipe_fraction_marks(const sheet_text *stack, component_list components, image mask)
{
    int ticks = 0;
    EACH (component, patch, components) {
        double on = ray_position(line_of(stack), patch->centre), up = ray_offset(line_of(stack), patch->centre);
        if (patch->shape > COMPONENT_BAR || fabs(on) > stack->width / 2 + stack->height)
            continue;
        double skew = v2_skew(patch->long_way, line_of(stack).along);
        bool is_bar = fabs(on) < stack->width / 2 && fabs(up) < 0.35 * stack->height && skew < 2 * SAME_WAY &&
                      patch->length < stack->width + 1.2 * stack->height;
        bool is_tick = on > stack->width / 2 && up > 0 && up < 1.6 * stack->height && skew > PI / 4 &&
                       patch->length < 0.7 * stack->height && patch->length > 1.5 * patch->breadth;
        if (is_bar || is_tick)
            component_paint(patch, mask, 0);
        ticks += is_tick;
    }
    return ticks == 2;
}

static void join_to_lead(arena *memory, lettering *found, sheet_text *stack)
{
    EACH (sheet_text, lead, found->texts) {
        if (!runs_like(stack, lead) || !strchr("0123456789", lead->text[strlen(lead->text) - 1]))
            continue;
        double apart = ray_position(line_of(lead), stack->centre), gap = apart - (lead->width + stack->width) / 2;
        if (apart < 0 || gap > LEAD_GAP * stack->height ||
            fabs(ray_offset(line_of(lead), stack->centre)) > stack->height)
            continue;
        lead->text = arena_printf(memory, "%s %s", lead->text, stack->text);
        lead->centre = v2_step(lead->centre, line_of(lead).along, (gap + stack->width) / 2);
        lead->width += gap + stack->width;
        stack->text = NULL;
        return;
    }
}

void stacks_join(arena *memory, lettering *found, component_list components, image mask)
{
    EACH (sheet_text, upper, found->texts)
        EACH (sheet_text, lower, found->texts) {
            const char *text = upper->text && runs_like(upper, lower) ? stack_text(memory, upper, lower) : NULL;
            if (!text)
                continue;
            bool is_fraction = whole_number(upper->text);
            upper->centre = v2_mix(upper->centre, lower->centre, 0.5);
            upper->width = greater(upper->width, lower->width);
            bool is_marked = is_fraction && wipe_fraction_marks(upper, components, mask) && !strchr(text, '"');
            upper->text = is_marked ? arena_printf(memory, "%s\"", text) : text;
            lower->text = NULL;
            join_to_lead(memory, found, upper);
        }
    int kept = 0;
    EACH (sheet_text, text, found->texts)
        if (text->text)
            found->texts.at[kept++] = *text;
    found->texts.count = kept;
}
