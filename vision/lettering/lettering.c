#include "vision/lettering/lettering.h"

lettering lettering_read(arena *memory, image darkness, image mask)
{
    (void)memory, (void)darkness, (void)mask;
    return (lettering){0};
}
