// What the files of the kernel shim have in common: the shape that they make and use, and the guard that takes their
// work and gives its result, or an empty one if it threw. C++ only.
#ifndef MODELS_SOLID_KERNEL_SHARED_H
#define MODELS_SOLID_KERNEL_SHARED_H

#include <BRepCheck_Analyzer.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Shape.hxx>
#include <algorithm>
#include <cstdlib>
#include <memory>
#include <mutex>

#include "models/base/shortage.h"
#include "models/solid/kernel.h"

struct kernel_shape {
    TopoDS_Shape shape;
    double size;                                                       // a bound on its coordinates, in millimetres
    double gap = 0;                                                    // the widest that the next boolean may close
    mutable std::unique_ptr<BRepClass3d_SolidClassifier> classifier{}; // made when first needed
};

namespace shim
{

// The kernel's settings and printers are global, so one call runs at a time, and the printers are put back.
class Exclusive
{
  public:
    Exclusive() : lock(mutex()), printers(Message::DefaultMessenger()->Printers())
    {
        Message::DefaultMessenger()->ChangePrinters().Clear();
    }
    ~Exclusive()
    {
        Message::DefaultMessenger()->ChangePrinters().Append(printers);
    }

  private:
    static std::mutex &mutex()
    {
        static std::mutex only;
        return only;
    }
    std::lock_guard<std::mutex> lock;
    Message_SequenceOfPrinters printers;
};

// A lack of memory must not pass for a solid that cannot be built, or the search would go on to a worse one.
template <typename Work> auto guarded(Work work) noexcept -> decltype(work())
{
    try {
        Exclusive alone;
        return work();
    } catch (const std::bad_alloc &) {
        shortage_note();
    } catch (const Standard_OutOfMemory &) {
        shortage_note();
    } catch (...) {
        return {};
    }
    return {};
}

template <typename Items> auto malloc_copy(const Items &items) -> typename Items::value_type *
{
    auto *copy = static_cast<typename Items::value_type *>(std::calloc(items.size() + 1, sizeof(items[0])));
    if (copy != nullptr)
        std::copy(items.begin(), items.end(), copy);
    else
        shortage_note();
    return copy;
}

inline gp_XYZ xyz(vec3 point)
{
    return {point.at[0], point.at[1], point.at[2]};
}

inline vec3 plain(const gp_XYZ &point)
{
    return {{point.X(), point.Y(), point.Z()}};
}

// A null shape unless there is exactly one of that type.
inline TopoDS_Shape only(const TopoDS_Shape &shape, TopAbs_ShapeEnum type)
{
    TopExp_Explorer parts(shape, type);
    if (!parts.More())
        return {};
    TopoDS_Shape first = parts.Current();
    parts.Next();
    return parts.More() ? TopoDS_Shape() : first;
}

// With neighbours on one surface, or along one curve, made one.
TopoDS_Shape unified(const TopoDS_Shape &shape, double size);

} // namespace shim

#endif
