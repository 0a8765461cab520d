// Shapes that are copies: of another at a new size, or of one that was saved as STEP text.
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <Bnd_Box.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <gp_Trsf.hxx>
#include <sstream>

#include "models/solid/kernel_shared.h"

using namespace shim;

kernel_shape *kernel_scaled(const kernel_shape *shape, double scale)
{
    return guarded([&] {
        gp_Trsf scaling;
        scaling.SetScale(gp_Pnt(0, 0, 0), scale);
        return new kernel_shape{BRepBuilderAPI_Transform(shape->shape, scaling, true).Shape(), shape->size * scale};
    });
}

kernel_shape *kernel_loosened(const kernel_shape *shape, double gap)
{
    return guarded([&] { return new kernel_shape{shape->shape, shape->size, gap}; });
}

kernel_shape *kernel_from_step(const char *text, size_t size)
{
    return guarded([&]() -> kernel_shape * {
        STEPControl_Controller::Init();
        Interface_Static::SetCVal("xstep.cascade.unit", "MM");
        STEPControl_Reader reader;
        std::istringstream stream(std::string(text, size));
        if (reader.ReadStream("saved", stream) != IFSelect_RetDone || reader.TransferRoots() != 1)
            return nullptr;
        Bnd_Box box;
        BRepBndLib::Add(reader.OneShape(), box);
        return new kernel_shape{reader.OneShape(),
                                std::max(box.CornerMin().XYZ().Modulus(), box.CornerMax().XYZ().Modulus())};
    });
}
