#include "vision/graph/stroke.h"

#include "models/geometry/lsq.h"

/* Ink wider than this many pens is two strokes run together, and says little about either. */
static const double FAT = 1.35, FAT_WEIGHT = 0.1;
/* A hand's errors are alike over this length, so that closer samples add no evidence. */
static const double WOBBLE_LENGTH = 0.02;
/* The usual bow of a stroke over its length, in hand noises, and the least that is ever allowed for. */
static const double USUAL_BOW = 2, LEAST_BOW = 1e-4;

enum { MOST_SIDE_STEPS = 2 };

static double sample_weight(const ink_sample *sample, const hand *drawn)
{
    return sample->length * (sample->width > FAT * drawn->pen ? FAT_WEIGHT : 1);
}

static void legendre(double u, double terms[BEND_TERMS])
{
    terms[0] = 1;
    terms[1] = u;
    terms[2] = 1.5 * u * u - 0.5;
    terms[3] = (2.5 * u * u - 1.5) * u;
}

static double half_length(const stroke *line)
{
    return greater(stroke_length(line) / 2, 1e-9);
}

static double scaled_position(const stroke *line, double position)
{
    return (position - (line->low + line->high) / 2) / half_length(line);
}

static void fit_bend(stroke *line, const hand *drawn)
{
    double normal[BEND_TERMS * BEND_TERMS] = {0}, values[BEND_TERMS] = {0}, basis[BEND_TERMS];
    lsq system = {BEND_TERMS, normal, values};
    double certainty = 1 / (WOBBLE_LENGTH * square(0.3 * (drawn->pen + drawn->hand_noise)));
    EACH (ink_sample, sample, line->samples) {
        legendre(scaled_position(line, ray_position(line->axis, sample->at)), basis);
        lsq_term terms[BEND_TERMS] = {{0, basis[0]}, {1, basis[1]}, {2, basis[2]}, {3, basis[3]}};
        lsq_add(&system, terms, BEND_TERMS, ray_offset(line->axis, sample->at),
                certainty * sample_weight(sample, drawn));
    }
    double bow = greater(USUAL_BOW * drawn->hand_noise, LEAST_BOW) * 2 * half_length(line);
    lsq_pull(&system, 2, 0, 1 / square(bow));
    lsq_pull(&system, 3, 0, 1 / square(0.3 * bow));
    bool solved = lsq_solve(&system);
    for (int term = 0; term < BEND_TERMS; term++)
        line->bend[term] = solved ? values[term] : 0;
}

void stroke_fit(stroke *line, const hand *drawn)
{
    line_fit fit = {0};
    double weighted_width = 0;
    line->inked = 0;
    line->box = box2_empty();
    EACH (ink_sample, sample, line->samples) {
        line_fit_add(&fit, sample->at, sample_weight(sample, drawn));
        weighted_width += sample->width * sample_weight(sample, drawn);
        line->inked += sample->length;
        box2_include(&line->box, sample->at);
    }
    line->width = weighted_width / fit.weight;
    line->axis = line_fit_result(&fit);
    line->low = line->high = 0;
    EACH (ink_sample, sample, line->samples) {
        line->low = lesser(line->low, ray_position(line->axis, sample->at));
        line->high = greater(line->high, ray_position(line->axis, sample->at));
    }
    fit_bend(line, drawn);
}

double stroke_length(const stroke *line)
{
    return line->high - line->low;
}

static double slope_at(const stroke *line, double position)
{
    double u = clamp(scaled_position(line, position), -1, 1);
    return (line->bend[1] + 3 * u * line->bend[2] + (7.5 * u * u - 1.5) * line->bend[3]) / half_length(line);
}

static double offset_at(const stroke *line, double position)
{
    double within = clamp(position, line->low, line->high), basis[BEND_TERMS];
    double offset = (position - within) * slope_at(line, position);
    legendre(scaled_position(line, within), basis);
    for (int term = 0; term < BEND_TERMS; term++)
        offset += line->bend[term] * basis[term];
    return offset;
}

vec2 stroke_point(const stroke *line, double position)
{
    vec2 on_axis = v2_step(line->axis.origin, line->axis.along, position);
    return v2_step(on_axis, v2_left(line->axis.along), offset_at(line, position));
}

vec2 stroke_tangent(const stroke *line, double position)
{
    return v2_unit(v2_step(line->axis.along, v2_left(line->axis.along), slope_at(line, position)));
}

ray stroke_exit(const stroke *line, int end)
{
    double position = end ? line->high : line->low;
    return (ray){stroke_point(line, position), v2_scale(stroke_tangent(line, position), end ? 1 : -1)};
}

double stroke_miss(const stroke *line, vec2 point)
{
    return fabs(ray_offset(line->axis, point) - offset_at(line, ray_position(line->axis, point)));
}

double stroke_bow(const stroke *line)
{
    return 1.5 * fabs(line->bend[2]) + 0.5 * fabs(line->bend[3]);
}

double hand_sideways(const hand *drawn)
{
    return 0.5 * drawn->pen + drawn->hand_noise;
}

bool hand_inked(const hand *drawn, vec2 point, vec2 along, double reach)
{
    double stride = greater(0.4 * drawn->pen, reach / MOST_SIDE_STEPS);
    int steps = (int)(reach / stride);
    for (int step = -steps; step <= steps; step++)
        if (figure_has_ink(drawn->sketch, v2_step(point, v2_left(along), step * stride)))
            return true;
    return false;
}

double hand_run(const hand *drawn, ray path, bool inked, double limit)
{
    double run = 0;
    while (run < limit && figure_has_ink(drawn->sketch, v2_step(path.origin, path.along, run)) == inked)
        run += drawn->pen / 4;
    return run;
}

bool strokes_pass_near(stroke_list strokes, vec2 point, double reach)
{
    EACH (stroke, line, strokes) {
        double position = ray_position(line->axis, point);
        if (position > line->low - reach && position < line->high + reach && stroke_miss(line, point) < reach)
            return true;
    }
    return false;
}
