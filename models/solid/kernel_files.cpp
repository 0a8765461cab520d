// Shapes as STEP text and as meshes.
#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Interface_Static.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS.hxx>
#include <map>
#include <sstream>
#include <vector>

#include "models/solid/kernel_shared.h"

using namespace shim;

namespace
{

// How far a mesh may lie off a curved surface, as a share of the solid's size, and turn from one facet to the next.
constexpr double MESH_DEFLECTION = 5e-4, MESH_ANGLE = 0.2;

// The kernel would put a dot after the name, and break the line within the literal.
constexpr const char *SCHEMA = "'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }'";

// The kernel would write the time and a running number, and the same drawing must give the same file.
void fix_names(const Handle(StepData_StepModel) & model)
{
    auto text = [](const char *words) { return Handle(TCollection_HAsciiString)(new TCollection_HAsciiString(words)); };
    APIHeaderSection_MakeHeader header(model);
    header.SetName(text("@name"));
    header.SetTimeStamp(text("1970-01-01T00:00:00"));
    header.SetAuthorValue(1, text(""));
    header.SetOrganizationValue(1, text(""));
    header.SetOriginatingSystem(text("inksolid"));
    header.SetSchemaIdentifiersValue(1, text("@schema"));
    for (int i = 1; i <= model->NbEntities(); i++) {
        Handle(StepBasic_Product) product = Handle(StepBasic_Product)::DownCast(model->Value(i));
        if (!product.IsNull()) {
            product->SetId(text("@id"));
            product->SetName(text("@name"));
            product->SetDescription(text("@description"));
        }
    }
}

// Releases of the kernel differ in how they escape and wrap text, so it is given only placeholders. One pass replaces
// them, and so a name that looks like a placeholder is left alone.
std::string with_names(const std::string &file, const step_names &literals)
{
    const std::map<std::string, const char *> names = {{"'@name'", literals.name},
                                                       {"'@id'", literals.id},
                                                       {"'@description'", literals.description},
                                                       {"'@schema'", SCHEMA}};
    std::string result;
    size_t done = 0;
    for (size_t start = file.find("'@"); start != std::string::npos; start = file.find("'@", done)) {
        size_t end = file.find('\'', start + 1) + 1;
        result.append(file, done, start - done).append(names.at(file.substr(start, end - start)));
        done = end;
    }
    return result.append(file, done);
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

bool kernel_start_step()
{
    return guarded([] { return STEPControl_Controller::Init(); });
}

char *kernel_step(const kernel_shape *shape, const step_names *literals, size_t *size)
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
        std::string file = with_names(text.str(), *literals);
        *size = file.size();
        return malloc_copy(file);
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
