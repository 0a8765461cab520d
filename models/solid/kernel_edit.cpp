// Booleans and healing.
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <gce_MakeCirc.hxx>

#include "models/solid/kernel_shared.h"

using namespace shim;

namespace
{

// Faces this close, as a share of the solid's size, and at this small an angle, are taken to coincide.
constexpr double SAME_PLACE = 2e-7, SAME_ANGLE = 1e-6;

TopoDS_Wire profile_wire(const kernel_tool &body)
{
    const kernel_side *sides = body.sides;
    if (body.is_circle)
        return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(
            gce_MakeCirc(xyz(sides[0].start), xyz(sides[0].middle), xyz(sides[1].start)).Value()));
    BRepBuilderAPI_MakeWire wire;
    for (int i = 0; i < body.side_count; i++) {
        gp_Pnt from = xyz(sides[i].start), middle = xyz(sides[i].middle),
               to = xyz(sides[(i + 1) % body.side_count].start);
        wire.Add(sides[i].is_arc ? BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(from, middle, to).Value()).Edge()
                                 : BRepBuilderAPI_MakeEdge(from, to).Edge());
    }
    return wire;
}

TopoDS_Shape tool_shape(const kernel_tool &body)
{
    TopoDS_Face profile = BRepBuilderAPI_MakeFace(profile_wire(body), true);
    if (body.revolved)
        return BRepPrimAPI_MakeRevol(profile, gp_Ax1(xyz(body.pivot), xyz(body.along))).Shape();
    return BRepPrimAPI_MakePrism(profile, gp_Vec(xyz(body.along))).Shape();
}

double tool_size(const kernel_tool &body)
{
    double size = v3_length(body.along);
    for (int i = 0; i < body.side_count; i++)
        size = std::max(size, v3_length(body.sides[i].start));
    return size;
}

TopoDS_Shape combined(const kernel_shape &shape, const TopoDS_Shape &other, BOPAlgo_Operation operation)
{
    TopTools_ListOfShape arguments, tools;
    arguments.Append(shape.shape);
    tools.Append(other);
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetArguments(arguments);
    boolean.SetTools(tools);
    boolean.SetOperation(operation);
    boolean.SetNonDestructive(true);
    boolean.SetToFillHistory(false);
    boolean.SetCheckInverted(false);
    boolean.SetFuzzyValue(SAME_PLACE * shape.size);
    boolean.Build();
    if (boolean.HasErrors())
        throw Standard_Failure("the boolean failed");
    return boolean.Shape();
}

} // namespace

TopoDS_Shape shim::unified(const TopoDS_Shape &shape, double size)
{
    ShapeUpgrade_UnifySameDomain merged(shape);
    merged.SetLinearTolerance(std::max(SAME_PLACE * size, Precision::Confusion()));
    merged.SetAngularTolerance(SAME_ANGLE);
    merged.Build();
    return merged.Shape();
}

kernel_shape *kernel_apply(const kernel_shape *shape, const kernel_tool *body, bool adds)
{
    return guarded([&] {
        if (shape == nullptr)
            return new kernel_shape{tool_shape(*body), tool_size(*body)};
        double size = adds ? std::max(shape->size, tool_size(*body)) : shape->size;
        return new kernel_shape{unified(combined(*shape, tool_shape(*body), adds ? BOPAlgo_FUSE : BOPAlgo_CUT), size),
                                size};
    });
}

kernel_shape *kernel_difference(const kernel_shape *shape, const kernel_shape *other)
{
    return guarded([&] { return new kernel_shape{combined(*shape, other->shape, BOPAlgo_CUT), shape->size}; });
}

kernel_shape *kernel_heal(const kernel_shape *shape, const int *faces, int face_count)
{
    return guarded([&]() -> kernel_shape * {
        TopTools_IndexedMapOfShape numbered;
        TopExp::MapShapes(shape->shape, TopAbs_FACE, numbered);
        BRepAlgoAPI_Defeaturing healer;
        healer.SetShape(shape->shape);
        healer.SetToFillHistory(false);
        for (int i = 0; i < face_count; i++)
            healer.AddFaceToRemove(numbered(faces[i] + 1));
        healer.Build();
        if (!healer.IsDone() || healer.HasWarnings())
            return nullptr;
        return new kernel_shape{unified(healer.Shape(), shape->size), shape->size};
    });
}

kernel_shape *kernel_checked(const kernel_shape *shape)
{
    return guarded([&]() -> kernel_shape * {
        TopoDS_Shape solid = only(shape->shape, TopAbs_SOLID);
        bool sound = !solid.IsNull() && !only(solid, TopAbs_SHELL).IsNull() && BRepCheck_Analyzer(solid).IsValid();
        return sound ? new kernel_shape{solid, shape->size} : nullptr;
    });
}
