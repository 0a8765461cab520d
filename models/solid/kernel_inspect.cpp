// A shape's measures, and its boundary in plain numbers.
#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>
#include <numeric>
#include <vector>

#include "models/solid/kernel_shared.h"

using namespace shim;

namespace
{

// A point within a face is looked for among this many, evenly spread over its parameters.
constexpr int MOST_PROBES = 4000;
// As a share of the solid's size.
constexpr double SAME_SURFACE = 1e-6;

int count_of(const TopoDS_Shape &shape, TopAbs_ShapeEnum type)
{
    TopTools_IndexedMapOfShape parts;
    TopExp::MapShapes(shape, type, parts);
    return parts.Extent();
}

surface about(surface_kind kind, const gp_Ax3 &axes, double radius, double minor)
{
    return {kind, plain(axes.Location().XYZ()), plain(axes.Direction().XYZ()), radius, minor};
}

surface carrier_of(const BRepAdaptor_Surface &face)
{
    switch (face.GetType()) {
    case GeomAbs_Plane:
        return about(SURFACE_PLANE, face.Plane().Position(), 0, 0);
    case GeomAbs_Cylinder:
        return about(SURFACE_CYLINDER, face.Cylinder().Position(), face.Cylinder().Radius(), 0);
    case GeomAbs_Cone:
        return about(SURFACE_CONE, face.Cone().Position(), face.Cone().RefRadius(), std::tan(face.Cone().SemiAngle()));
    case GeomAbs_Sphere:
        return about(SURFACE_SPHERE, face.Sphere().Position(), face.Sphere().Radius(), 0);
    case GeomAbs_Torus:
        return about(SURFACE_TORUS, face.Torus().Position(), face.Torus().MajorRadius(), face.Torus().MinorRadius());
    default:
        return about(SURFACE_OTHER, gp_Ax3(), 0, 0);
    }
}

bool share_a_surface(const TopoDS_Shape &a, const TopoDS_Shape &b, double tolerance)
{
    BRepAdaptor_Surface first(TopoDS::Face(a), false), second(TopoDS::Face(b), false);
    if (first.GetType() == GeomAbs_Plane || first.GetType() != second.GetType())
        return false;
    surface carrier = carrier_of(first);
    for (double step : {0.3, 0.9, 1.4, 2.3})
        if (!(std::abs(surface_height(&carrier, plain(second.Value(2 * step, step / 2).XYZ()))) < tolerance))
            return false;
    return true;
}

int true_face_count(const kernel_shape &shape)
{
    TopTools_IndexedMapOfShape faces;
    TopTools_IndexedDataMapOfShapeListOfShape users;
    TopExp::MapShapes(shape.shape, TopAbs_FACE, faces);
    TopExp::MapShapesAndUniqueAncestors(shape.shape, TopAbs_EDGE, TopAbs_FACE, users);
    std::vector<int> groups(faces.Extent());
    std::iota(groups.begin(), groups.end(), 0);
    int count = faces.Extent();
    for (int i = 1; i <= users.Extent(); i++) {
        if (users(i).Extent() != 2 || !share_a_surface(users(i).First(), users(i).Last(), SAME_SURFACE * shape.size))
            continue;
        int kept = groups[faces.FindIndex(users(i).First()) - 1], joined = groups[faces.FindIndex(users(i).Last()) - 1];
        count -= kept != joined ? 1 : 0;
        std::replace(groups.begin(), groups.end(), joined, kept);
    }
    return count;
}

// The steps are irrational, so that the probes fall on no line of the part.
gp_Pnt2d point_within(const TopoDS_Face &face, const BRepAdaptor_Surface &shape)
{
    BRepTopAdaptor_FClass2d rim(face, Precision::PConfusion());
    gp_Pnt2d at;
    for (int i = 0; i < MOST_PROBES; i++) {
        double u = std::fmod(0.4721 + i * 0.7548776662, 1), v = std::fmod(0.5317 + i * 0.5698402910, 1);
        at = {shape.FirstUParameter() + u * (shape.LastUParameter() - shape.FirstUParameter()),
              shape.FirstVParameter() + v * (shape.LastVParameter() - shape.FirstVParameter())};
        if (rim.Perform(at) == TopAbs_IN)
            break;
    }
    return at;
}

kernel_face described(const TopoDS_Face &face)
{
    BRepAdaptor_Surface shape(face);
    gp_Pnt2d at = point_within(face, shape);
    gp_Pnt point;
    gp_Vec along_u, along_v;
    shape.D1(at.X(), at.Y(), point, along_u, along_v);
    gp_Vec normal = along_u.Crossed(along_v).Normalized() * (face.Orientation() == TopAbs_REVERSED ? -1 : 1);
    kernel_face found = {carrier_of(shape), plain(point.XYZ()), plain(normal.XYZ()), 0};
    if (found.carrier.kind == SURFACE_PLANE)
        found.carrier.axis = found.normal;
    else
        found.span = shape.LastUParameter() - shape.FirstUParameter();
    return found;
}

kernel_edge described(const TopoDS_Edge &edge)
{
    BRepAdaptor_Curve curve(edge);
    kernel_edge found = {CURVE_OTHER, {}, {-1, -1}};
    if (curve.GetType() == GeomAbs_Line || curve.GetType() == GeomAbs_Circle)
        found.kind = curve.GetType() == GeomAbs_Line ? CURVE_LINE : CURVE_ARC;
    double step = (curve.LastParameter() - curve.FirstParameter()) / (CURVE_POINTS - 1);
    for (int i = 0; i < CURVE_POINTS; i++)
        found.points[i] = plain(curve.Value(curve.FirstParameter() + i * step).XYZ());
    return found;
}

struct Describer {
    std::vector<kernel_face> faces;
    std::vector<kernel_edge> edges;
    std::vector<int> loops;
    TopTools_IndexedMapOfShape numbered;

    void add_use(const TopoDS_Edge &edge, const TopoDS_Face &face)
    {
        if (BRep_Tool::Degenerated(edge) || BRepTools::IsReallyClosed(edge, face))
            return;
        int number = numbered.Add(edge) - 1;
        if (number == static_cast<int>(edges.size()))
            edges.push_back(described(edge));
        int backwards = edge.Orientation() == TopAbs_REVERSED ? 1 : 0;
        edges[number].faces[backwards] = static_cast<int>(faces.size());
        loops.push_back(2 * number + backwards);
    }

    void add_loop(const TopoDS_Wire &wire, const TopoDS_Face &face)
    {
        size_t length_at = loops.size();
        loops.push_back(0);
        if (BRepAdaptor_Surface(face, false).GetType() == GeomAbs_Plane)
            for (BRepTools_WireExplorer uses(wire, face); uses.More(); uses.Next())
                add_use(uses.Current(), face);
        else
            for (TopExp_Explorer uses(wire, TopAbs_EDGE); uses.More(); uses.Next())
                add_use(TopoDS::Edge(uses.Current()), face);
        loops[length_at] = static_cast<int>(loops.size() - length_at - 1);
    }

    void add_face(const TopoDS_Face &face)
    {
        TopoDS_Wire outer = BRepTools::OuterWire(face);
        loops.push_back(count_of(face, TopAbs_WIRE));
        for (bool wants_outer : {true, false})
            for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next())
                if (wires.Current().IsSame(outer) == wants_outer)
                    add_loop(TopoDS::Wire(wires.Current()), face);
        faces.push_back(described(face));
    }
};

} // namespace

bool kernel_measure(const kernel_shape *shape, kernel_measures *measures)
{
    return guarded([&] {
        GProp_GProps inside, skin;
        BRepGProp::VolumeProperties(shape->shape, inside);
        BRepGProp::SurfaceProperties(shape->shape, skin);
        *measures = {true_face_count(*shape), count_of(shape->shape, TopAbs_SHELL), inside.Mass(), skin.Mass(),
                     plain(inside.CentreOfMass().XYZ())};
        return true;
    });
}

bool kernel_bounds(const kernel_shape *shape, vec3 *low, vec3 *high)
{
    return guarded([&] {
        Bnd_Box box;
        BRepBndLib::AddOptimal(shape->shape, box, false, false);
        box.SetGap(0);
        *low = plain(box.CornerMin().XYZ());
        *high = plain(box.CornerMax().XYZ());
        return true;
    });
}

bool kernel_contains(const kernel_shape *shape, vec3 point)
{
    return guarded([&] {
        if (!shape->classifier)
            shape->classifier = std::make_unique<BRepClass3d_SolidClassifier>(shape->shape);
        shape->classifier->Perform(xyz(point), Precision::Confusion());
        return shape->classifier->State() == TopAbs_IN;
    });
}

bool kernel_describe(const kernel_shape *shape, kernel_boundary *boundary)
{
    *boundary = {};
    return guarded([&] {
        Describer describer;
        TopTools_IndexedMapOfShape faces;
        TopExp::MapShapes(shape->shape, TopAbs_FACE, faces);
        for (int i = 1; i <= faces.Extent(); i++)
            describer.add_face(TopoDS::Face(faces(i)));
        *boundary = {malloc_copy(describer.faces), malloc_copy(describer.edges), malloc_copy(describer.loops),
                     faces.Extent(), static_cast<int>(describer.edges.size())};
        return boundary->faces != nullptr && boundary->edges != nullptr && boundary->loops != nullptr;
    });
}
