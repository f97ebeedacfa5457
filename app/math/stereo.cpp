#include "stereo.h"

#include <algorithm>
#include <cmath>

namespace frusta {
namespace {

Camera eyeAt(Camera camera, double offset, const StereoRig& rig) {
    const double slope = camera.convention.forward() * offset / rig.convergence;
    camera.eyeFromWorld = translation({-offset, 0, 0}) * camera.eyeFromWorld;
    if (rig.toeIn) {
        camera.eyeFromWorld = rotation(atanDegrees(slope), {0, 1, 0}) * camera.eyeFromWorld;
    } else {
        camera.clipFromEye[2] += slope * camera.clipFromEye[0];
    }
    return camera;
}

}  // namespace

std::array<Camera, 2> stereoPair(const Camera& camera, const StereoRig& rig) {
    return {eyeAt(camera, -rig.separation / 2, rig), eyeAt(camera, rig.separation / 2, rig)};
}

std::optional<Vec2> parallaxOf(const std::array<Camera, 2>& pair, const Vec3& world) {
    const PointTrace left = project(pair[0], {world, 1}), right = project(pair[1], {world, 1});
    if (!left.image || !right.image || left.clip.w <= 0 || right.clip.w <= 0) return std::nullopt;
    return right.image->pixel - left.image->pixel;
}

std::vector<Vec3> pictureCornersAt(const Camera& camera, double distance) {
    // With depth replaced by "at that distance", the corners are where it is 0.
    Mat4 clipFromEye = camera.clipFromEye;
    setRow(clipFromEye, 2, {0, 0, camera.convention.forward(), -distance});
    const std::optional<Mat4> eyeFromClip = inverseOf(clipFromEye);
    const std::optional<Mat4> worldFromEye = inverseOf(camera.eyeFromWorld);
    if (!eyeFromClip || !worldFromEye) return {};
    std::vector<Vec3> corners;
    for (const Vec2& ndc : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, 1)}) {
        corners.push_back(transformPoint(*worldFromEye, transformPoint(*eyeFromClip, {ndc, 0})));
        if (!isFinite(corners.back())) return {};
    }
    return corners;
}

double worstVerticalParallax(const Camera& camera, const StereoRig& rig, double distance) {
    const std::array<Camera, 2> pair = stereoPair(camera, rig);
    double worst = 0;
    for (const Vec3& corner : pictureCornersAt(camera, distance)) {
        worst = std::max(worst, std::abs(parallaxOf(pair, corner).value_or(Vec2(0)).y));
    }
    return worst;
}

}  // namespace frusta
