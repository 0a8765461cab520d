#include "models/formats/reader/symbol_font.h"

#include <string.h>

#include "models/base/arena.h"

bool is_symbol_font(const char *name)
{
    return strstr(name, "GDT") || strstr(name, "gdt") || strstr(name, "Gdt");
}

const char *symbol_for(char letter)
{
    static const char *const SYMBOLS[][2] = {{"n", "Ø"}, {"v", "⌴"}, {"w", "⌵"}, {"x", "↧"}, {"o", "□"}, {"`", "±"}};
    for (int i = 0; i < COUNT_OF(SYMBOLS); i++)
        if (letter == SYMBOLS[i][0][0])
            return SYMBOLS[i][1];
    return NULL;
}
