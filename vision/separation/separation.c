#include "vision/separation/separation.h"

/* An arrowhead's peak has this chance, and is the highest within so many cells. */
static const double LEAST_PEAK = 0.25;
enum { PEAK_REACH = 3 };

static double chance_of(int score)
{
    return 1 / (1 + exp(-(double)score / SCORE_STEPS));
}

/* NULL far from ink. */
static const int8_t *cell_at(const score_grid *scores, int x, int y)
{
    if (x < 0 || y < 0 || x >= scores->columns * BLOCK_CELLS || y >= scores->rows * BLOCK_CELLS)
        return NULL;
    const score_block *block = scores->blocks[y / BLOCK_CELLS * scores->columns + x / BLOCK_CELLS];
    return block ? block->of[y % BLOCK_CELLS][x % BLOCK_CELLS] : NULL;
}

static int score_at(const score_grid *scores, vec2 point, int plane)
{
    bool is_inside = point.x >= 0 && point.y <= 0 && point.x - point.y < (scores->columns + scores->rows) * BLOCK_SIDE;
    const int8_t *cell = is_inside ? cell_at(scores, (int)point.x / 2, (int)-point.y / 2) : NULL;
    return cell ? cell[plane] : 0;
}

image separation_picture(arena *memory, const score_grid *scores, score_plane plane, double least)
{
    uint8_t levels[UINT8_MAX + 1];
    for (int score = INT8_MIN; score <= INT8_MAX; score++)
        levels[score - INT8_MIN] = chance_of(score) < least ? 0 : (uint8_t)(UINT8_MAX * chance_of(score));
    image picture = image_create(memory, scores->columns * BLOCK_SIDE, scores->rows * BLOCK_SIDE);
    int by_pixel = plane < PLANE_ROLES;
    for (int i = 0; i < scores->columns * scores->rows; i++)
        for (int y = 0; y < BLOCK_SIDE && scores->blocks[i]; y++) {
            uint8_t *row = image_row(picture, i / scores->columns * BLOCK_SIDE + y);
            for (int x = 0; x < BLOCK_SIDE; x++)
                row[i % scores->columns * BLOCK_SIDE + x] =
                    levels[scores->blocks[i]->of[y / 2][x / 2][plane + by_pixel * (y % 2 * 2 + x % 2)] - INT8_MIN];
        }
    return picture;
}

double separation_at(const score_grid *scores, score_plane plane, vec2 point)
{
    vec2 corner = {floor(point.x - 0.5), floor(-point.y - 0.5)};
    double right = point.x - 0.5 - corner.x, down = -point.y - 0.5 - corner.y, sum = 0;
    for (int i = 0; i < 4 && corner.x >= 0 && corner.y >= 0; i++) {
        int x = (int)corner.x + i % 2, y = (int)corner.y + i / 2;
        const int8_t *cell = cell_at(scores, x / 2, y / 2);
        if (cell)
            sum += (i % 2 ? right : 1 - right) * (i / 2 ? down : 1 - down) * chance_of(cell[plane + y % 2 * 2 + x % 2]);
    }
    return sum;
}

double separation_role(const score_grid *scores, vec2 point, drawn_role role)
{
    return chance_of(score_at(scores, point, PLANE_ROLES + (int)role));
}

vec2 separation_doubled_direction(const score_grid *scores, vec2 point)
{
    return v2_scale((vec2){score_at(scores, point, PLANE_DIRECTION), -score_at(scores, point, PLANE_DIRECTION + 1)},
                    1.0 / SCORE_STEPS);
}

/* Of equals, the first in the order of rows. */
static bool is_peak(const score_grid *scores, int x, int y)
{
    int own = (int)cell_at(scores, x, y)[PLANE_HEAD];
    for (int down = -PEAK_REACH; down <= PEAK_REACH; down++)
        for (int right = -PEAK_REACH; right <= PEAK_REACH; right++) {
            const int8_t *other = cell_at(scores, x + right, y + down);
            if (other && other[PLANE_HEAD] + (down < 0 || (!down && right < 0)) > own)
                return false;
        }
    return true;
}

static seen_head head_round(const score_grid *scores, int x, int y)
{
    seen_head sums = {{0, 0}, {0, 0}};
    double total = 0;
    for (int i = 0; i < 9; i++) {
        int column = x + i % 3 - 1, row = y + i / 3 - 1;
        const int8_t *cell = cell_at(scores, column, row);
        if (!cell)
            continue;
        vec2 at = {2 * column + 1, -2 * row - 1}, step = {cell[PLANE_TIP], -cell[PLANE_TIP + 1]};
        double weight = square(chance_of(cell[PLANE_HEAD]));
        sums.middle = v2_step(sums.middle, at, weight);
        sums.tip = v2_step(sums.tip, v2_step(at, step, (double)TIP_UNIT / SCORE_STEPS), weight);
        total += weight;
    }
    return (seen_head){v2_scale(sums.middle, 1 / total), v2_scale(sums.tip, 1 / total)};
}

seen_heads separation_heads(arena *memory, const score_grid *scores)
{
    seen_heads heads = {0};
    double least = SCORE_STEPS * log(LEAST_PEAK / (1 - LEAST_PEAK));
    for (int i = 0; i < scores->columns * scores->rows; i++)
        for (int k = 0; k < BLOCK_CELLS * BLOCK_CELLS && scores->blocks[i]; k++) {
            int x = i % scores->columns * BLOCK_CELLS + k % BLOCK_CELLS;
            int y = i / scores->columns * BLOCK_CELLS + k / BLOCK_CELLS;
            if (cell_at(scores, x, y)[PLANE_HEAD] > least && is_peak(scores, x, y))
                PUSH(memory, heads, head_round(scores, x, y));
        }
    return heads;
}
