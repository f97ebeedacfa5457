#include "views/view.h"

#include "views/camera_view.h"
#include "views/depth_view.h"
#include "views/family/diagrams.h"
#include "views/ndc_view.h"
#include "views/pipeline/pipeline_view.h"
#include "views/raster/raster_view.h"
#include "views/world_view.h"

namespace frusta {

View blankView(const ViewInput& input) {
    const bool transparent = input.document.presentation.transparent && !input.interactive;
    return {{input.size, transparent ? Colour(0) : input.theme().view}};
}

const std::vector<ViewKind>& viewKinds() {
    static const std::vector<ViewKind> kinds{
        {ViewId::Camera, "Camera", "what P · V sees", cameraView},
        {ViewId::World, "World", "the frustum from outside", worldView, &Presentation::world},
        {ViewId::Ndc, "NDC cube", "after the divide by w", ndcView, &Presentation::ndc},
        {ViewId::Depth, "Depth", "where the values go", depthView, nullptr, true},
        {ViewId::Pipeline, "Pipeline", "from the model to the window", pipelineView,
         &Presentation::pipeline},
        {ViewId::Side, "Side on", "the similar triangles", sideView},
        {ViewId::Sheet, "Drafting sheet", "front, plan and side", sheetView},
        {ViewId::Planar, "Planar", "from a point onto a line", planarView},
        {ViewId::Raster, "Z-buffer", "the method, step by step", rasterView},
    };
    return kinds;
}

const ViewKind& kindOf(ViewId id) {
    return viewKinds().at(static_cast<std::size_t>(id));
}

}  // namespace frusta
