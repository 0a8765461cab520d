#include "recon/views/solve.h"

views_answer views_solve(arena *memory, view_sets arrangements, int most)
{
    (void)memory, (void)arrangements, (void)most;
    return (views_answer){.reason = "orthographic views are not solved yet"};
}
