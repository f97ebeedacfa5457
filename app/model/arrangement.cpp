#include "model/arrangement.h"

namespace frusta {
namespace {

// Away from the middle of the scene's base, so that nothing sinks into the ground.
void explode(Model& scene, double amount, const Vec3& up) {
    const Bounds bounds = boundsOf(scene);
    const Vec3 base = bounds.centre() - up * (bounds.high - bounds.low) / 2.0;
    for (Part& part : scene.parts) {
        if (part.bounds.empty()) continue;
        part = transformed(part, translation(amount * (part.bounds.centre() - base)));
    }
}

// Two large triangles, because the error of screen-linear interpolation grows with their size.
const Part& villageFloor() {
    static const Part floor = makePart(
        "floor",
        std::make_shared<Mesh>(Mesh{.positions = {{-5, 0, 5}, {4, 0, 5}, {4, 0, -11}, {-5, 0, -11}},
                                    .indices = {0, 1, 2, 0, 2, 3}}),
        translation({0, 0.01, 0}), plainColour);
    return floor;
}

}  // namespace

Model arranged(Model scene, const Document& document) {
    const Appearance& appearance = document.appearance;
    if (appearance.explode > 0 && scene.parts.size() > 1) {
        explode(scene, appearance.explode, directionOf(document.upAxis));
    }
    if (appearance.checker != CheckerMode::None && appearance.mode == PolygonMode::Fill &&
        document.sources.models.empty()) {
        scene.parts.push_back(villageFloor());
    }
    return scene;
}

}  // namespace frusta
