#include "models/solid/kernel.h"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Geom_Plane.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Writer.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <cstdlib>
#include <map>
#include <mutex>
#include <sstream>
#include <vector>

struct kernel_shape {
    TopoDS_Shape shape;
    double size; // a bound on its coordinates, in millimetres
};

namespace
{

// As shares of the solid's size: how far a vertex may lie off its faces, and a mesh off a curved surface.
constexpr double VERTEX_TOLERANCE = 1e-7, MESH_DEFLECTION = 5e-4, MESH_ANGLE = 0.2;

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

template <typename Work> auto guarded(Work work) noexcept -> decltype(work())
{
    try {
        Exclusive alone;
        return work();
    } catch (...) {
        return {};
    }
}

template <typename Items> auto malloc_copy(const Items &items) -> typename Items::value_type *
{
    auto *copy = static_cast<typename Items::value_type *>(std::calloc(items.size() + 1, sizeof(items[0])));
    if (copy != nullptr)
        std::copy(items.begin(), items.end(), copy);
    return copy;
}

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

// A null shape unless there is exactly one solid.
TopoDS_Shape only_solid(const TopoDS_Shape &shape)
{
    TopExp_Explorer solids(shape, TopAbs_SOLID);
    if (!solids.More())
        return {};
    TopoDS_Shape first = solids.Current();
    solids.Next();
    return solids.More() ? TopoDS_Shape() : first;
}

TopoDS_Shape with_rounds(TopoDS_Shape shape, const std::vector<kernel_round> &rounds)
{
    for (const kernel_round &round : rounds)
        if (round.operation == KERNEL_ADD)
            shape = shape.IsNull() ? turned(round) : BRepAlgoAPI_Fuse(shape, turned(round)).Shape();
        else if (round.operation == KERNEL_CUT)
            shape = BRepAlgoAPI_Cut(shape, turned(round)).Shape();
    if (rounds.empty())
        return shape;
    ShapeUpgrade_UnifySameDomain merged(shape);
    merged.Build();
    return only_solid(merged.Shape());
}

// The kernel would write the time and a running number, and the same drawing must give the same file.
void fix_names(const Handle(StepData_StepModel) & model)
{
    auto text = [](const char *words) { return Handle(TCollection_HAsciiString)(new TCollection_HAsciiString(words)); };
    APIHeaderSection_MakeHeader header(model);
    header.SetName(text("part"));
    header.SetTimeStamp(text("1970-01-01T00:00:00"));
    header.SetAuthorValue(1, text(""));
    header.SetOrganizationValue(1, text(""));
    header.SetOriginatingSystem(text("inksolid"));
    for (int i = 1; i <= model->NbEntities(); i++) {
        Handle(StepBasic_Product) product = Handle(StepBasic_Product)::DownCast(model->Value(i));
        if (!product.IsNull()) {
            product->SetId(text("part"));
            product->SetName(text("part"));
        }
    }
}

void add_triangles(const TopoDS_Face &face, int number, std::vector<double> &numbers)
{
    TopLoc_Location place;
    Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
    if (mesh.IsNull())
        throw Standard_Failure("a face has no mesh");
    for (int i = 1; i <= mesh->NbTriangles(); i++) {
        for (int corner = 1; corner <= 3; corner++) {
            int node = mesh->Triangle(i).Value(face.Orientation() == TopAbs_REVERSED ? 4 - corner : corner);
            gp_Pnt point = mesh->Node(node).Transformed(place);
            numbers.insert(numbers.end(), {point.X(), point.Y(), point.Z()});
        }
        numbers.push_back(number);
    }
}

} // namespace

kernel_shape *kernel_build(const kernel_polyhedron *polyhedron, const kernel_round *rounds, int round_count)
{
    return guarded([&]() -> kernel_shape * {
        std::vector<kernel_round> features(rounds, rounds + round_count);
        double size = 0;
        for (int i = 0; i < 3 * polyhedron->vertex_count; i++)
            size = std::max(size, std::abs(polyhedron->vertices[i]));
        for (const kernel_round &round : features)
            size = std::max({size, round.length, 2 * round.radius});
        TopoDS_Shape shape =
            with_rounds(polyhedron->face_count > 0 ? filleted(*polyhedron, size, features) : TopoDS_Shape(), features);
        return !shape.IsNull() && BRepCheck_Analyzer(shape).IsValid() ? new kernel_shape{shape, size} : nullptr;
    });
}

bool kernel_measure(const kernel_shape *shape, int *face_count, double *volume)
{
    return guarded([&] {
        GProp_GProps properties;
        BRepGProp::VolumeProperties(shape->shape, properties);
        *volume = properties.Mass();
        *face_count = 0;
        for (TopExp_Explorer faces(shape->shape, TopAbs_FACE); faces.More(); faces.Next())
            ++*face_count;
        return true;
    });
}

void kernel_free(kernel_shape *shape)
{
    delete shape;
}

char *kernel_step(const kernel_shape *shape, size_t *size)
{
    return guarded([&]() -> char * {
        STEPControl_Controller::Init();
        Interface_Static::SetCVal("write.step.schema", "AP242DIS");
        Interface_Static::SetCVal("write.step.unit", "MM");
        Interface_Static::SetIVal("write.surfacecurve.mode", 0);
        STEPControl_Writer writer;
        if (writer.Transfer(shape->shape, STEPControl_ManifoldSolidBrep) != IFSelect_RetDone)
            return nullptr;
        fix_names(writer.Model());
        StepData_StepWriter printer(writer.Model());
        printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
        std::ostringstream text;
        if (!printer.Print(text))
            return nullptr;
        *size = text.str().size();
        return malloc_copy(text.str());
    });
}

double *kernel_mesh(const kernel_shape *shape, int *triangle_count)
{
    return guarded([&]() -> double * {
        BRepMesh_IncrementalMesh mesher(shape->shape, MESH_DEFLECTION * shape->size, false, MESH_ANGLE);
        std::vector<double> numbers;
        int face = 0;
        for (TopExp_Explorer faces(shape->shape, TopAbs_FACE); faces.More(); faces.Next())
            add_triangles(TopoDS::Face(faces.Current()), ++face, numbers);
        *triangle_count = static_cast<int>(numbers.size() / 10);
        return malloc_copy(numbers);
    });
}
