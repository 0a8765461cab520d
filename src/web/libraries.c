#include "src/web/libraries.h"

#include <dlfcn.h>
#include <string.h>

http_library mhd;

static bool find(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

bool http_library_open(void)
{
    void *library = dlopen(SONAME_microhttpd, RTLD_NOW);
#define AND_FIND(name) &&find(library, "MHD_" #name, &mhd.name)
    return library HTTP_FUNCTIONS(AND_FIND);
}

bool qr_library_open(qr_library *library)
{
    void *opened = dlopen(SONAME_qrencode, RTLD_NOW);
    return opened && find(opened, "QRcode_encodeString", &library->encode) &&
           find(opened, "QRcode_free", &library->release);
}
