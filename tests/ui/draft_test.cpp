#include <algorithm>
#include <cstdlib>

#include "desk.h"
#include "views/figure.h"
#include "views/studio.h"

namespace frusta {
namespace {

// A rippled sheet of 80,000 triangles.
Document largeModel() {
    constexpr std::uint32_t side = 201;
    Mesh mesh;
    for (std::uint32_t i = 0; i < side * side; ++i) {
        const glm::vec2 at = glm::vec2(glm::uvec2(i % side, i / side)) / 50.0F - 2.0F;
        mesh.positions.emplace_back(at.x, at.y + 1, 0.3F * std::sin(3 * at.x) * std::cos(2 * at.y));
        if (i % side == side - 1 || i / side == side - 1) continue;
        mesh.indices.insert(mesh.indices.end(),
                            {i, i + 1, i + side, i + 1, i + side + 1, i + side});
    }
    return documentShowing(std::move(mesh));
}

using Drafts = Desk;

TEST_F(Drafts, AStandInHasFarFewerTrianglesAndLooksMuchTheSame) {
    const Document document = documentWith({{"size", "320x180"}}, largeModel());
    const Analysis analysis = *analyse(document);
    DrawList list = figureOf(pictureInput(document, analysis, *renderer));
    const Pixels exact = renderer->picture(list, 1);
    DraftGeometry drafts;
    drafts.prepare(list);
    drafts.simplify(list);
    const auto pass = std::ranges::find_if(
        list.layers, [](const Layer& layer) { return std::holds_alternative<Pass>(layer); });
    ASSERT_NE(pass, list.layers.end());
    EXPECT_LT(std::get<Pass>(*pass).surfaces.at(0).geometry.indices.size(), 3 * 20'000U);
    EXPECT_LT(shareDiffering(renderer->picture(list, 1), exact, 24), 0.01);
}

TEST_F(Drafts, TheExactPictureFollowsADrag) {
    setenv("XDG_STATE_HOME", folder.path().c_str(), 1);
    const auto pictureAfterDrag = [&](bool mayDraft) {
        start(largeModel());
        const Vec2 fovy = controlOf("fovy");
        ui().host.live = mayDraft;
        drag(fovy, fovy + Vec2(15, 0));
        settle();
        return viewer->picture();
    };
    const Pixels exact = pictureAfterDrag(false);
    EXPECT_EQ(shareDiffering(pictureAfterDrag(true), exact), 0);
}

}  // namespace
}  // namespace frusta
