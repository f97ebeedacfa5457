#include "navigation.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

namespace frusta {
namespace {

glm::dquat orientationOf(const Pose& pose) {
    const Basis basis = basisOf(pose);
    return glm::quat_cast(Mat3(basis.u, basis.v, basis.n));
}

}  // namespace

Pose orbited(const Pose& pose, double around, double over) {
    constexpr double steepest = 89.5;
    const Basis basis = basisOf(pose);
    const double elevation =
        toDegrees(std::asin(std::clamp(glm::dot(basis.n, unit(pose.up)), -1.0, 1.0)));
    const double limit = std::max(steepest, std::abs(elevation));
    const double rise = std::clamp(elevation + over, -limit, limit) - elevation;
    const Mat4 turn = rotation(around, pose.up) * rotation(-rise, basis.u);
    return {pose.target + transformDirection(turn, pose.eye - pose.target), pose.target, pose.up};
}

Pose panned(const Pose& pose, const Vec2& offset, Handedness handed) {
    const Basis basis = basisOf(pose, handed);
    const Vec3 shift = basis.u * offset.x + basis.v * offset.y;
    return {pose.eye + shift, pose.target + shift, pose.up};
}

Pose atDistance(const Pose& pose, double distance) {
    return {pose.target - pose.forward() * distance, pose.target, pose.up};
}

Pose between(const Pose& from, const Pose& to, double t) {
    if (t <= 0) return from;
    if (t >= 1) return to;
    const Mat3 axes = glm::mat3_cast(glm::slerp(orientationOf(from), orientationOf(to), t));
    const Vec3 target = glm::mix(from.target, to.target, t);
    const double distance = from.distance() * std::pow(to.distance() / from.distance(), t);
    return {target + axes[2] * distance, target, axes[1]};
}

}  // namespace frusta
