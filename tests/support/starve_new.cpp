#include <new>

#include "tests/support/starve.h"

// NOLINTBEGIN(bugprone-reserved-identifier): the leak checker's name, and the linker's for operator new and new[]
extern "C" __attribute__((weak)) void __lsan_ignore_object(const void *object);

static void *checked(void *block)
{
    if (block == nullptr)
        throw std::bad_alloc();
    if (starve_is_set(STARVE_CPP) && __lsan_ignore_object != nullptr)
        __lsan_ignore_object(block); // a SAT solver that has thrown is never freed
    return block;
}

extern "C" void *__wrap__Znwm(std::size_t size)
{
    return checked(starve_refuses(STARVE_CPP) ? nullptr : ::operator new(size, std::nothrow));
}

extern "C" void *__wrap__Znam(std::size_t size)
{
    return checked(starve_refuses(STARVE_CPP) ? nullptr : ::operator new[](size, std::nothrow));
}
// NOLINTEND(bugprone-reserved-identifier)
