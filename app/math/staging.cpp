#include "staging.h"

#include <algorithm>
#include <cmath>

#include "bounds.h"

namespace frusta {

Staging::Staging(const Pipeline& pipeline, const Camera& camera, const Mat4& upright,
                 std::span<const Vec3> volume)
    : pipeline_(pipeline), camera_(camera), upright_(upright) {
    const double middle = (camera.convention.lowestNdcDepth() + 1) / 2;
    setFromNdc_ = Mat4(axesOf(Stage::Ndc)) * translation({0, 0, -middle});

    const Mat4 undivided = beforeDivide(lastStage);
    Bounds bounds;
    Vec2 range(infinity, 0);
    for (const Vec3& corner : volume) {
        bounds.include(transformPoint(undivided, corner));
        const double w = glm::dot(rowOf(camera.clipFromWorld(), 3), Vec4(corner, 1));
        if (w > 0) range = {std::min(range[0], w), std::max(range[1], w)};
    }
    if (range[1] > 0) wRange_ = range;
    const Vec3 size = bounds.high - bounds.low;
    const Mat4 fit =
        scaling(Vec3(2 / std::max({size.x, size.y, size.z}))) * translation(-bounds.centre());
    if (!bounds.empty() && isFinite(fit)) fit_ = fit;
}

Mat3 Staging::axesOf(Stage stage) const {
    const Convention& convention = camera_.convention;
    const double up = convention.yDown() ? -1 : 1;
    // A left-handed world is mirrored in x, so that a camera on +z still needs little turning.
    if (stage < Stage::Eye)
        return {scaling({-convention.forward(), 1, 1}) * glm::transpose(upright_)};
    if (stage < Stage::Clip) return {scaling({1, 1, -convention.forward()})};
    const bool showsW = stage == Stage::Clip && !pipeline_.parallel;
    return {scaling({1, up, convention.reversedZ && !showsW ? 1 : -1})};
}

Mat4 Staging::beforeDivide(double moment) const {
    Mat3 axes = axesOf(Stage::World);
    Mat4 matrix(axes);
    for (const Stage stage :
         {Stage::Translate, Stage::Eye, Stage::Shear, Stage::Scale, Stage::Clip}) {
        // A factor that changes w has its effect at the divide, and so must all that follow it.
        if (!isAffine(pipeline_.factors[stage])) break;
        const Mat4 step =
            Mat4(axesOf(stage)) * pipeline_.factors[stage] * Mat4(glm::transpose(axes));
        matrix = partWay(step, progressTo(stage, moment)) * matrix;
        axes = axesOf(stage);
    }
    return matrix;
}

// Both ends give the frustum w > 0, and so does any mix of them. A point moves most while its two
// shares of w are alike, so the balance slides from the far end to the near one, and each part of
// even a very deep frustum has its turn.
Mat4 Staging::setFromWorld(double moment) const {
    const Mat4 before = fit_ * beforeDivide(moment);
    const double share = progressTo(Stage::Ndc, moment);
    if (share == 0) return before;
    const double balance = std::pow(wRange_[1], 1 - share) * std::pow(wRange_[0], share);
    return before * (1 - share) + setFromNdc_ * camera_.clipFromWorld() * (share / balance);
}

Vec2 Staging::halfImage() const {
    const Vec2 size(camera_.viewport.imageSize);
    return size / std::sqrt(size.x * size.y);
}

Mat4 Staging::flattening(double moment) const {
    const Viewport& viewport = camera_.viewport;
    const Vec2 image(viewport.imageSize), size(viewport.rectangle[2], viewport.rectangle[3]);
    Vec2 centre = (2.0 * Vec2(viewport.rectangle) + size - image) / image;
    if (camera_.convention.originTopLeft()) centre.y = -centre.y;
    const Mat4 place =
        translation({centre * halfImage(), 0}) * scaling({size / image * halfImage(), 1});
    return partWay(place, progressTo(Stage::Window, moment)) *
           scaling({1, 1, 1 - progressTo(Stage::Flat, moment)});
}

}  // namespace frusta
