// Booleans and healing.
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepLib.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRep_Builder.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <gce_MakeCirc.hxx>

#include "models/solid/kernel_shared.h"

using namespace shim;

namespace
{

// Faces this close, as a share of the solid's size, and at this small an angle, are taken to coincide.
constexpr double SAME_PLACE = 2e-7, SAME_ANGLE = 1e-6;

// OpenCASCADE knows a turned circle for a torus only if the circle starts at its furthest from the axis.
gp_Circ circle_through(const kernel_tool &body, const gp_Pnt &from, const gp_Pnt &middle, const gp_Pnt &to)
{
    gp_Circ circle = gce_MakeCirc(from, middle, to).Value();
    vec3 outwards = v3_sub(plain(circle.Location().XYZ()), body.pivot), axis = v3_unit(body.along);
    outwards = v3_step(outwards, axis, -v3_dot(outwards, axis));
    if (body.revolved && v3_length(outwards) > SAME_PLACE * circle.Radius())
        circle.SetPosition(gp_Ax2(circle.Location(), circle.Axis().Direction(), gp_Dir(xyz(outwards))));
    return circle;
}

TopoDS_Edge arc_edge(const kernel_tool &body, const gp_Pnt &from, const gp_Pnt &middle, const gp_Pnt &to)
{
    return BRepBuilderAPI_MakeEdge(
        body.revolved ? GC_MakeArcOfCircle(circle_through(body, from, middle, to), from, to, true).Value()
                      : GC_MakeArcOfCircle(from, middle, to).Value());
}

TopoDS_Wire profile_wire(const kernel_tool &body)
{
    const kernel_side *sides = body.sides;
    if (body.is_circle)
        return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(
            circle_through(body, xyz(sides[0].start), xyz(sides[0].middle), xyz(sides[1].start))));
    BRepBuilderAPI_MakeWire wire;
    for (int i = 0; i < body.side_count; i++) {
        gp_Pnt from = xyz(sides[i].start), middle = xyz(sides[i].middle),
               to = xyz(sides[(i + 1) % body.side_count].start);
        wire.Add(sides[i].is_arc ? arc_edge(body, from, middle, to) : BRepBuilderAPI_MakeEdge(from, to).Edge());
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

TopTools_ListOfShape list_of(const TopoDS_Shape &shape)
{
    TopTools_ListOfShape list;
    list.Append(shape);
    return list;
}

TopoDS_Shape combined(const kernel_shape &shape, const TopTools_ListOfShape &tools, BOPAlgo_Operation operation)
{
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetArguments(list_of(shape.shape));
    boolean.SetTools(tools);
    boolean.SetOperation(operation);
    boolean.SetNonDestructive(true);
    boolean.SetToFillHistory(false);
    boolean.SetCheckInverted(false);
    boolean.SetFuzzyValue(std::max(SAME_PLACE * shape.size, shape.gap));
    boolean.Build();
    if (boolean.HasErrors())
        throw Standard_Failure("the boolean failed");
    return boolean.Shape();
}

bool is_flat(const TopoDS_Shape &face)
{
    return BRepAdaptor_Surface(TopoDS::Face(face), false).GetType() == GeomAbs_Plane;
}

// The faces, and their neighbours carried on across them.
TopTools_ListOfShape with_extended_neighbours(const kernel_shape &shape, const TopTools_IndexedMapOfShape &faces)
{
    TopTools_IndexedDataMapOfShapeListOfShape users;
    TopExp::MapShapesAndAncestors(shape.shape, TopAbs_EDGE, TopAbs_FACE, users);
    TopTools_MapOfShape seen;
    TopTools_ListOfShape all;
    for (int i = 1; i <= faces.Extent(); i++) {
        all.Append(faces(i));
        for (TopExp_Explorer edges(faces(i), TopAbs_EDGE); edges.More(); edges.Next())
            for (const TopoDS_Shape &neighbour : users.FindFromKey(edges.Current()))
                if (!faces.Contains(neighbour) && seen.Add(neighbour)) {
                    TopoDS_Face extended;
                    BRepLib::ExtendFace(TopoDS::Face(neighbour), 2 * shape.size, true, true, true, true, extended);
                    all.Append(extended);
                }
    }
    return all;
}

// The parts of the tool that lie against the faces, once their neighbours have cut it up.
TopTools_ListOfShape parts_against(const kernel_shape &shape, const kernel_tool &body,
                                   const TopTools_IndexedMapOfShape &faces)
{
    BRepAlgoAPI_Splitter splitter;
    splitter.SetArguments(list_of(tool_shape(body)));
    splitter.SetTools(with_extended_neighbours(shape, faces));
    splitter.SetNonDestructive(true);
    splitter.SetFuzzyValue(SAME_PLACE * shape.size);
    splitter.Build();
    TopTools_MapOfShape images;
    for (int i = 1; i <= faces.Extent(); i++) {
        images.Add(faces(i));
        for (const TopoDS_Shape &image : splitter.Modified(faces(i)))
            images.Add(image);
    }
    TopTools_ListOfShape parts;
    for (TopExp_Explorer cells(splitter.Shape(), TopAbs_SOLID); cells.More(); cells.Next()) {
        TopExp_Explorer walls(cells.Current(), TopAbs_FACE);
        while (walls.More() && !images.Contains(walls.Current()))
            walls.Next();
        if (walls.More())
            parts.Append(cells.Current());
    }
    return parts;
}

} // namespace

// The kernel can loop for ever when it merges curved faces (OCCT bug 32949), so those are left apart. For the same
// reason its own defeaturing is not used.
TopoDS_Shape shim::unified(const TopoDS_Shape &shape, double size)
{
    ShapeUpgrade_UnifySameDomain merged(shape);
    TopTools_IndexedDataMapOfShapeListOfShape users;
    TopExp::MapShapesAndAncestors(shape, TopAbs_EDGE, TopAbs_FACE, users);
    for (int i = 1; i <= users.Extent(); i++)
        if (std::count_if(users(i).begin(), users(i).end(), [](const TopoDS_Shape &face) { return !is_flat(face); }) >
            1)
            merged.KeepShape(users.FindKey(i));
    merged.SetLinearTolerance(std::max(SAME_PLACE * size, Precision::Confusion()));
    merged.SetAngularTolerance(SAME_ANGLE);
    merged.Build();
    return merged.Shape();
}

kernel_shape *kernel_apply_all(const kernel_shape *shape, const kernel_tool *bodies, int count, bool adds)
{
    return guarded([&] {
        TopTools_ListOfShape tools;
        double size = shape->size;
        for (int i = 0; i < count; i++) {
            tools.Append(tool_shape(bodies[i]));
            size = adds ? std::max(size, tool_size(bodies[i])) : size;
        }
        return new kernel_shape{unified(combined(*shape, tools, adds ? BOPAlgo_FUSE : BOPAlgo_CUT), size), size};
    });
}

kernel_shape *kernel_apply(const kernel_shape *shape, const kernel_tool *body, bool adds)
{
    if (shape != nullptr)
        return kernel_apply_all(shape, body, 1, adds);
    return guarded([&] { return new kernel_shape{tool_shape(*body), tool_size(*body)}; });
}

kernel_shape *kernel_difference(const kernel_shape *shape, const kernel_shape *other)
{
    return guarded([&] { return new kernel_shape{combined(*shape, list_of(other->shape), BOPAlgo_CUT), shape->size}; });
}

kernel_shape *kernel_cut(const kernel_shape *shape, const kernel_shape *other)
{
    return guarded([&] {
        return new kernel_shape{unified(combined(*shape, list_of(other->shape), BOPAlgo_CUT), shape->size),
                                shape->size};
    });
}

kernel_shape *kernel_common(const kernel_shape *shape, const kernel_shape *other)
{
    return guarded([&] {
        return new kernel_shape{unified(combined(*shape, list_of(other->shape), BOPAlgo_COMMON), shape->size),
                                shape->size};
    });
}

kernel_shape *kernel_heal(const kernel_shape *shape, const kernel_tool *body, bool was_added, const int *faces,
                          int face_count)
{
    return guarded([&]() -> kernel_shape * {
        TopTools_IndexedMapOfShape numbered, made;
        TopExp::MapShapes(shape->shape, TopAbs_FACE, numbered);
        for (int i = 0; i < face_count; i++)
            made.Add(numbered(faces[i] + 1));
        TopoDS_Shape before =
            combined(*shape, parts_against(*shape, *body, made), was_added ? BOPAlgo_CUT : BOPAlgo_FUSE);
        return new kernel_shape{unified(before, shape->size), shape->size};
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
