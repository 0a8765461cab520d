#include "vision/decode/pdf_data.h"

#include <dlfcn.h>
#include <string>

void pdf_set_data_folder(void *library, const char *folder)
{
    // GlobalParamsIniter::setCustomDataDir(const std::string &), which the C interface lacks.
    void *setter = dlsym(
        library, "_ZN18GlobalParamsIniter16setCustomDataDirERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE");
    if (setter)
        reinterpret_cast<bool (*)(const std::string &)>(setter)(folder);
}
