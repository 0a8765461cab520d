// Builds a polyhedron with round features.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Plane.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>
#include <map>
#include <vector>

#include "models/solid/kernel_shared.h"

using namespace shim;

namespace
{

// How far a vertex may lie off its faces, as a share of the solid's size.
constexpr double VERTEX_TOLERANCE = 1e-7;

class PolyhedronBuilder
{
  public:
    PolyhedronBuilder(const kernel_polyhedron &source, double size)
        : source(source), next(source.loops), tolerance(std::max(VERTEX_TOLERANCE * size, Precision::Confusion())),
          vertices(source.vertex_count)
    {
        for (int i = 0; i < source.vertex_count; i++)
            builder.MakeVertex(vertices[i], triple(source.vertices, i), tolerance);
    }

    TopoDS_Solid solid()
    {
        TopoDS_Shell shell;
        builder.MakeShell(shell);
        for (int i = 0; i < source.face_count; i++)
            builder.Add(shell, face(i));
        shell.Closed(true);
        TopoDS_Solid whole;
        builder.MakeSolid(whole);
        builder.Add(whole, shell);
        return whole;
    }

    const TopoDS_Edge &edge_between(int a, int b) const
    {
        return edges.at({std::min(a, b), std::max(a, b)});
    }

  private:
    static gp_XYZ triple(const double *numbers, std::ptrdiff_t index)
    {
        return {numbers[3 * index], numbers[3 * index + 1], numbers[3 * index + 2]};
    }

    TopoDS_Shape edge(int from, int to)
    {
        TopoDS_Edge &shared = edges[{std::min(from, to), std::max(from, to)}];
        if (shared.IsNull()) {
            shared = BRepBuilderAPI_MakeEdge(vertices[std::min(from, to)], vertices[std::max(from, to)]);
            builder.UpdateEdge(shared, tolerance);
        }
        return from < to ? TopoDS_Shape(shared) : shared.Reversed();
    }

    TopoDS_Wire wire()
    {
        TopoDS_Wire loop;
        builder.MakeWire(loop);
        int length = *next++;
        for (int i = 0; i < length; i++)
            builder.Add(loop, edge(next[i], next[(i + 1) % length]));
        next += length;
        loop.Closed(true);
        return loop;
    }

    TopoDS_Face face(int index)
    {
        int loops = *next++;
        TopoDS_Face flat;
        builder.MakeFace(
            flat, new Geom_Plane(gp_Pnt(triple(source.vertices, next[1])), gp_Dir(triple(source.normals, index))),
            tolerance);
        for (int i = 0; i < loops; i++)
            builder.Add(flat, wire());
        return flat;
    }

    const kernel_polyhedron &source;
    const int *next;
    double tolerance;
    BRep_Builder builder;
    std::vector<TopoDS_Vertex> vertices;
    std::map<std::pair<int, int>, TopoDS_Edge> edges;
};

TopoDS_Shape filleted(const kernel_polyhedron &polyhedron, double size, const std::vector<kernel_round> &rounds)
{
    PolyhedronBuilder flat(polyhedron, size);
    TopoDS_Shape shape = flat.solid();
    BRepFilletAPI_MakeFillet fillets(shape);
    for (const kernel_round &round : rounds)
        if (round.operation == KERNEL_FILLET)
            fillets.Add(round.radius, flat.edge_between(round.ends[0], round.ends[1]));
    return fillets.NbContours() > 0 ? fillets.Shape() : shape;
}

TopoDS_Shape turned(const kernel_round &round)
{
    gp_Ax2 axes({round.start[0], round.start[1], round.start[2]}, {round.along[0], round.along[1], round.along[2]});
    if (std::abs(round.radius - round.end_radius) < Precision::Confusion())
        return BRepPrimAPI_MakeCylinder(axes, round.radius, round.length).Shape();
    return BRepPrimAPI_MakeCone(axes, round.radius, round.end_radius, round.length).Shape();
}

TopoDS_Shape with_rounds(TopoDS_Shape shape, double size, const std::vector<kernel_round> &rounds)
{
    for (const kernel_round &round : rounds)
        if (round.operation == KERNEL_ADD)
            shape = shape.IsNull() ? turned(round) : BRepAlgoAPI_Fuse(shape, turned(round)).Shape();
        else if (round.operation == KERNEL_CUT)
            shape = BRepAlgoAPI_Cut(shape, turned(round)).Shape();
    return rounds.empty() ? shape : only(unified(shape, size), TopAbs_SOLID);
}

} // namespace

void kernel_expect()
{
}

kernel_shape *kernel_build(const kernel_polyhedron *polyhedron, const kernel_round *rounds, int round_count)
{
    return guarded([&]() -> kernel_shape * {
        std::vector<kernel_round> features(rounds, rounds + round_count);
        double size = 0;
        for (int i = 0; i < 3 * polyhedron->vertex_count; i++)
            size = std::max(size, std::abs(polyhedron->vertices[i]));
        for (const kernel_round &round : features)
            size = std::max({size, round.length, 2 * round.radius});
        TopoDS_Shape shape = with_rounds(
            polyhedron->face_count > 0 ? filleted(*polyhedron, size, features) : TopoDS_Shape(), size, features);
        return !shape.IsNull() && BRepCheck_Analyzer(shape).IsValid() ? new kernel_shape{shape, size} : nullptr;
    });
}

void kernel_free(kernel_shape *shape)
{
    delete shape;
}
