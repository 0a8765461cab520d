/* From a URL's path to one of the page's files, which the Makefile builds into the program. */
#ifndef SRC_WEB_ASSETS_H
#define SRC_WEB_ASSETS_H

typedef struct {
    const char *path, *type, *text;
} asset;

/* NULL if there is none at the path. */
const asset *asset_at(const char *path);

#endif
