#include "models/base/shield.h"

#include <new>
#include <system_error>

thrown shield_run(void (*work)(void *), void *context)
{
    try {
        work(context);
        return THREW_NOTHING;
    } catch (const std::bad_alloc &) {
        return THREW_NO_MEMORY;
    } catch (const std::system_error &error) { // a thread found no room for its stack
        return error.code() == std::errc::resource_unavailable_try_again ? THREW_NO_MEMORY : THREW_OTHER;
    } catch (...) {
        return THREW_OTHER;
    }
}
