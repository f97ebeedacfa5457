#include "model/framing.h"

#include <algorithm>
#include <cmath>

#include "model/by_hand.h"
#include "model/numbers.h"

namespace frusta {
namespace {

constexpr double margin = 1.08;

double radiusOf(const Bounds& bounds) {
    const double radius = bounds.radius();
    return radius > 0 ? radius : std::max(1.0, 1e-6 * lengthOf(bounds.centre()));
}

// Rounds to a thousandth of the radius or so, which keeps the numbers on show short.
Vec3 rounded(const Vec3& point, double radius) {
    return snapped(point, radius / 100);
}

}  // namespace

void frame(Document& document, const Bounds& bounds) {
    if (bounds.empty()) return;
    Pose& pose = editPose(document);
    LensSettings& lens = editLens(document);
    if (eyeIsAtTarget(pose) || upIsAlongView(pose)) pose = Document().pose;
    const double radius = margin * radiusOf(bounds);
    const Vec4 window = windowOf(lens);
    const Vec2 half = glm::abs(Vec2(window[1] - window[0], window[3] - window[2])) / 2.0;
    const double narrowest = std::min(half.x, half.y);
    const bool hasWindow = narrowest > 0 && std::isfinite(narrowest);

    double distance = 3 * radius;
    Vec2 offAxis(window[0] + window[1], window[2] + window[3]);
    if (!hasWindow || (lens.isPerspective() && !(lens.windowDistance() > 0))) {
        offAxis = Vec2(0);
    } else if (lens.isPerspective()) {
        distance = radius / sinDegrees(atanDegrees(narrowest / lens.windowDistance()));
        offAxis *= distance / lens.windowDistance() / 2;
    } else {
        setWindow(lens, window * (radius / narrowest));
        offAxis *= radius / narrowest / 2;
    }
    const Basis basis = basisOf(pose, document.convention.handed);
    const Vec3 forward = pose.forward();
    pose.target = rounded(bounds.centre() - offAxis.x * basis.u - offAxis.y * basis.v, radius);
    pose.eye = rounded(pose.target - distance * forward, radius);
    if (const auto planes = fittedPlanes(pose, bounds, lens.isPerspective())) {
        setNear(lens, planes->x);
        if (!lens.infiniteFar) setFar(lens, planes->y);
    }
}

void frameModels(Document& document) {
    Bounds bounds;
    for (const auto& file : document.sources.models) bounds.include(boundsOf(file->model));
    if (bounds.empty()) return;
    const Mat4 upright = uprightRotation(document.upAxis);
    editPose(document) = {transformDirection(upright, {0.5, 0.4, 1}), Vec3(0),
                          directionOf(document.upAxis)};
    frame(document, bounds);
    document.probe = document.pose.target;
}

std::optional<Vec2> fittedPlanes(const Pose& pose, const Bounds& bounds, bool isPerspective) {
    if (bounds.empty() || eyeIsAtTarget(pose)) return std::nullopt;
    const double middle = glm::dot(bounds.centre() - pose.eye, pose.forward());
    const double room = 1.5 * radiusOf(bounds);
    if (!std::isfinite(middle + room)) return std::nullopt;
    // Enough digits that rounding moves neither plane far into the room left for it.
    const int digits =
        2 + std::max(0, static_cast<int>(std::round(std::log10(std::abs(middle) / room + 1))));
    const double farthest = roundedToDigits(middle + room, digits);
    if (!isPerspective) return Vec2(roundedToDigits(middle - room, digits), farthest);
    if (farthest <= 0) return std::nullopt;
    const double closest = middle - radiusOf(bounds);
    const double nearest = std::max({middle - room, closest / 2, farthest / 1000});
    return Vec2(roundedToDigits(nearest, digits), farthest);
}

Pose aimedAtOrigin(Pose pose, double otherwise) {
    const Vec3 forward = pose.forward();
    const double depth = -glm::dot(pose.eye, forward);
    const bool isAhead = depth > cosDegrees(45) * lengthOf(pose.eye);
    pose.target = pose.eye + forward * (isAhead ? depth : otherwise);
    return pose;
}

void standUpright(Document& document) {
    Pose& pose = editPose(document);
    const Vec3 up = directionOf(document.upAxis);
    if (eyeIsAtTarget(pose) || upIsAlongView(pose) || pose.up == up) {
        pose.up = up;
        return;
    }
    const Vec3 from = unit(pose.up), across = glm::cross(from, up);
    const double angle = toDegrees(std::atan2(lengthOf(across), glm::dot(from, up)));
    const Mat4 turn = rotation(angle, lengthOf(across) > 1e-9 ? across : basisOf(pose).u);
    pose.eye = pose.target + transformDirection(turn, pose.eye - pose.target);
    pose.up = up;
}

}  // namespace frusta
