#include "src/web/assets.h"

#include <string.h>

#define SCRIPTS(X) \
    X(api) X(app) X(board) X(dom) X(features) X(gestures) X(geometry) X(lines) X(panels) X(session) X(tools) X(viewer)
#define DECLARE(name) extern const char page_##name##_js[];
#define ROW(name) {"/" #name ".js", SCRIPT_TYPE, page_##name##_js},

SCRIPTS(DECLARE)
extern const char page_index_html[], page_style_css[], page_icon_svg[], page_three_min_js[];

static const char SCRIPT_TYPE[] = "text/javascript; charset=utf-8";
static const asset ASSETS[] = {{"/", "text/html; charset=utf-8", page_index_html},
                               {"/style.css", "text/css; charset=utf-8", page_style_css},
                               {"/icon.svg", "image/svg+xml", page_icon_svg},
                               {"/three.min.js", SCRIPT_TYPE, page_three_min_js},
                               SCRIPTS(ROW)};

const asset *asset_at(const char *path)
{
    for (size_t i = 0; i < sizeof ASSETS / sizeof *ASSETS; i++)
        if (strcmp(path, ASSETS[i].path) == 0)
            return &ASSETS[i];
    return NULL;
}
