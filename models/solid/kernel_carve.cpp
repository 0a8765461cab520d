// Makes a solid from patches of surface, and a test for which side of them is solid.
#include <BOPAlgo_BuilderFace.hxx>
#include <BOPAlgo_MakerVolume.hxx>
#include <BOPTools_AlgoTools3D.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <IntTools_Context.hxx>
#include <Message_ProgressIndicator.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>
#include <array>
#include <vector>

#include "models/solid/kernel_shared.h"

using namespace shim;

namespace
{

constexpr double NUDGE = 2e-6;        // of the size: how far from a face its two sides are tested
constexpr double MOST_DISSENT = 3e-4; // the share of the skin's area that may disagree with the test

// The kernel asks whether to stop once for each pair of shapes, and each face or solid, that it works on. Each time is
// a step.
class Allowance : public Message_ProgressIndicator
{
  public:
    explicit Allowance(long *steps) : left(steps)
    {
    }
    bool UserBreak() override
    {
        return --*left < 0;
    }
    void Show(const Message_ProgressScope & /*scope*/, bool /*forced*/) override
    {
    }

  private:
    long *left;
};

Handle(Geom_Surface) surface_of(const kernel_patch &patch)
{
    const surface &carrier = patch.carrier;
    gp_Ax3 frame(xyz(carrier.origin), xyz(carrier.axis), xyz(patch.x));
    switch (carrier.kind) {
    case SURFACE_CYLINDER:
        return new Geom_CylindricalSurface(frame, carrier.radius);
    case SURFACE_CONE:
        return new Geom_ConicalSurface(frame, std::atan(carrier.minor), carrier.radius);
    case SURFACE_SPHERE:
        return new Geom_SphericalSurface(frame, carrier.radius);
    case SURFACE_TORUS:
        return new Geom_ToroidalSurface(frame, carrier.radius, carrier.minor);
    default:
        return new Geom_Plane(frame);
    }
}

TopoDS_Face face_of(const kernel_patch &patch)
{
    // The kernel measures a cone along its slope.
    double stretch = patch.carrier.kind == SURFACE_CONE ? std::hypot(1, patch.carrier.minor) : 1;
    return BRepBuilderAPI_MakeFace(surface_of(patch), patch.range[0][0], patch.range[0][1], stretch * patch.range[1][0],
                                   stretch * patch.range[1][1], Precision::Confusion());
}

// A fragment of a patch. Its sides are the one behind its surface, and the one in front.
struct Fragment {
    TopoDS_Face face;
    double area = 0;
    std::array<int, 2> tested{};
    std::array<bool, 2> is_kept{};
};

Fragment examined(const TopoDS_Shape &shape, const kernel_carving &job, const Handle(IntTools_Context) & context)
{
    Fragment fragment{TopoDS::Face(shape.Oriented(TopAbs_FORWARD))};
    GProp_GProps mass;
    BRepGProp::SurfaceProperties(fragment.face, mass);
    fragment.area = std::fabs(mass.Mass());
    gp_Pnt point;
    gp_Pnt2d at;
    gp_Dir normal;
    if (BOPTools_AlgoTools3D::PointInFace(fragment.face, point, at, context) != 0 ||
        !BOPTools_AlgoTools3D::GetNormalToSurface(BRep_Tool::Surface(fragment.face), at.X(), at.Y(), normal))
        return fragment;
    for (int side = 0; side < 2; side++)
        fragment.tested[side] =
            job.side_of(job.context, plain(point.XYZ() + normal.XYZ() * ((2 * side - 1) * NUDGE * job.size)));
    return fragment;
}

// Each piece of space is kept if most of its skin says that it is solid.
std::vector<Fragment> voted(BOPAlgo_MakerVolume &cutter, const kernel_carving &job)
{
    const TopoDS_Shape &pieces = cutter.Shape();
    Handle(IntTools_Context) context = new IntTools_Context;
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(pieces, TopAbs_FACE, faces);
    std::vector<Fragment> fragments;
    int bounding = faces.Extent();
    for (const TopoDS_Shape &face : cutter.Faces())
        faces.Add(face);
    for (int i = 1; i <= faces.Extent(); i++) {
        Fragment &fresh = fragments.emplace_back(examined(faces(i), job, context));
        // One that bounds no piece is wrong only if it should have.
        if (i > bounding && fresh.tested[0] * fresh.tested[1] >= 0)
            fresh.tested = {};
    }
    for (TopExp_Explorer piece(pieces, TopAbs_SOLID); piece.More(); piece.Next()) {
        std::vector<std::pair<Fragment *, int>> skin;
        double votes = 0;
        for (TopExp_Explorer face(piece.Current(), TopAbs_FACE); face.More(); face.Next()) {
            skin.emplace_back(&fragments[faces.FindIndex(face.Current()) - 1],
                              face.Current().Orientation() == TopAbs_REVERSED);
            votes += skin.back().first->area * skin.back().first->tested[skin.back().second];
        }
        for (auto [fragment, side] : skin)
            fragment->is_kept[side] = votes > 0;
    }
    return fragments;
}

// A patch that was too small lets two pieces run together, and then many tests are outvoted.
bool agrees_with_tests(const std::vector<Fragment> &fragments)
{
    double skin = 0, dissent = 0;
    for (const Fragment &fragment : fragments) {
        skin += fragment.is_kept[0] != fragment.is_kept[1] ? fragment.area : 0;
        for (int side = 0; side < 2; side++)
            dissent += fragment.tested[side] == (fragment.is_kept[side] ? -1 : 1) ? fragment.area : 0;
    }
    return dissent < MOST_DISSENT * skin;
}

// The fragments of one surface, without the edges between them.
TopTools_ListOfShape merged(const std::vector<TopoDS_Face> &fragments)
{
    TopTools_DataMapOfShapeInteger uses;
    TopTools_ListOfShape rim, unmerged;
    for (const TopoDS_Face &face : fragments)
        for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
            uses.Bind(edge.Current(), uses.IsBound(edge.Current()) ? 2 : 1);
    bool has_changed = false;
    for (const TopoDS_Face &face : fragments) {
        unmerged.Append(face);
        for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
            const TopoDS_Edge &edge = TopoDS::Edge(edges.Current());
            bool is_rim = edge.Orientation() != TopAbs_INTERNAL && (uses(edge) == 1 || BRep_Tool::IsClosed(edge, face));
            has_changed |= !is_rim;
            if (is_rim)
                rim.Append(edge);
        }
    }
    if (!has_changed)
        return unmerged;
    BOPAlgo_BuilderFace builder;
    builder.SetFace(fragments[0]);
    builder.SetShapes(rim);
    builder.SetAvoidInternalShapes(true);
    builder.Perform();
    return builder.HasErrors() ? unmerged : builder.Areas();
}

TopoDS_Shape solid_of(const std::vector<Fragment> &fragments)
{
    struct Skin {
        Handle(Geom_Surface) carrier;
        bool is_reversed;
        std::vector<TopoDS_Face> faces;
    };
    std::vector<Skin> skins;
    for (const Fragment &fragment : fragments) {
        if (fragment.is_kept[0] == fragment.is_kept[1])
            continue;
        Skin own{BRep_Tool::Surface(fragment.face), fragment.is_kept[1], {}};
        auto known = std::find_if(skins.begin(), skins.end(), [&](const Skin &skin) {
            return skin.carrier == own.carrier && skin.is_reversed == own.is_reversed;
        });
        (known == skins.end() ? skins.emplace_back(own) : *known).faces.push_back(fragment.face);
    }
    BRep_Builder builder;
    TopoDS_Shell shell;
    TopoDS_Solid solid;
    builder.MakeShell(shell);
    for (const Skin &skin : skins)
        for (const TopoDS_Shape &face : merged(skin.faces))
            builder.Add(shell, face.Oriented(skin.is_reversed ? TopAbs_REVERSED : TopAbs_FORWARD));
    shell.Closed(true);
    builder.MakeSolid(solid);
    builder.Add(solid, shell);
    return solid;
}

TopoDS_Shape with_whole_edges(const TopoDS_Shape &solid)
{
    ShapeUpgrade_UnifySameDomain unify(solid, true, false, false);
    unify.Build();
    return unify.Shape();
}

} // namespace

kernel_shape *kernel_carve(const kernel_carving *job)
{
    return guarded([&]() -> kernel_shape * {
        BOPAlgo_MakerVolume cutter;
        for (int i = 0; i < job->patch_count; i++)
            cutter.AddArgument(face_of(job->patches[i]));
        cutter.SetFuzzyValue(job->gap);
        cutter.SetAvoidInternalShapes(true);
        cutter.SetToFillHistory(false);
        Handle(Allowance) allowance = new Allowance(job->steps);
        cutter.Perform(allowance->Start());
        if (cutter.HasErrors())
            return nullptr;
        std::vector<Fragment> fragments = voted(cutter, *job);
        if (!agrees_with_tests(fragments))
            return nullptr;
        TopoDS_Shape split = solid_of(fragments);
        for (const TopoDS_Shape &solid : {with_whole_edges(split), split})
            if (BRepCheck_Analyzer(solid).IsValid())
                return new kernel_shape{solid, job->size};
        return nullptr;
    });
}
