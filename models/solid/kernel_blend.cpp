// Chamfers and fillets along edges.
#include <BRepAdaptor_Curve.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS.hxx>

#include "models/solid/kernel_shared.h"

using namespace shim;

namespace
{

// As a share of the solid's size.
constexpr double SAME_POINT = 1e-7;

bool is_listed(const TopoDS_Edge &edge, const vec3 *middles, int count, double reach)
{
    if (BRep_Tool::Degenerated(edge))
        return false;
    BRepAdaptor_Curve curve(edge);
    vec3 middle = plain(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2).XYZ());
    return std::any_of(middles, middles + count, [&](vec3 point) { return v3_distance(point, middle) < reach; });
}

template <typename Maker> TopoDS_Shape blended(const kernel_shape &shape, double size, const vec3 *middles, int count)
{
    Maker maker(shape.shape);
    for (TopExp_Explorer edges(shape.shape, TopAbs_EDGE); edges.More(); edges.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(edges.Current());
        if (is_listed(edge, middles, count, SAME_POINT * shape.size) && maker.Contour(edge) == 0)
            maker.Add(size, edge);
    }
    return maker.Shape();
}

} // namespace

kernel_shape *kernel_blend_edges(const kernel_shape *shape, kernel_blend blend, const vec3 *middles, int count)
{
    return guarded([&] {
        return new kernel_shape{blend.is_round ? blended<BRepFilletAPI_MakeFillet>(*shape, blend.size, middles, count)
                                               : blended<BRepFilletAPI_MakeChamfer>(*shape, blend.size, middles, count),
                                shape->size};
    });
}
