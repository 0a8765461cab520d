// Chamfers and fillets round the ends of a prism.
#include <BRepAdaptor_Surface.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <TopoDS.hxx>

#include "models/solid/kernel_shared.h"

using namespace shim;

namespace
{

constexpr double PARALLEL = 0.9999; // a cosine

template <typename Maker> TopoDS_Shape with_blends(const TopoDS_Shape &prism, vec3 along, const kernel_blend *blends)
{
    Maker maker(prism);
    for (TopExp_Explorer faces(prism, TopAbs_FACE); faces.More(); faces.Next()) {
        BRepAdaptor_Surface face(TopoDS::Face(faces.Current()), false);
        if (face.GetType() != GeomAbs_Plane)
            continue;
        double facing = face.Plane().Axis().Direction().XYZ().Dot(xyz(along));
        facing *= (faces.Current().Orientation() == TopAbs_REVERSED) == face.Plane().Direct() ? -1 : 1;
        double size = blends[facing > 0 ? 1 : 0].size;
        if (std::abs(facing) < PARALLEL || size == 0)
            continue;
        for (TopExp_Explorer edges(faces.Current(), TopAbs_EDGE); edges.More(); edges.Next())
            if (maker.Contour(TopoDS::Edge(edges.Current())) == 0)
                maker.Add(size, TopoDS::Edge(edges.Current()));
    }
    return maker.Shape();
}

} // namespace

kernel_shape *kernel_blend_ends(const kernel_shape *shape, vec3 along, const kernel_blend *blends)
{
    return guarded([&] {
        return new kernel_shape{blends[0].is_round || blends[1].is_round
                                    ? with_blends<BRepFilletAPI_MakeFillet>(shape->shape, along, blends)
                                    : with_blends<BRepFilletAPI_MakeChamfer>(shape->shape, along, blends),
                                shape->size};
    });
}
