#include "classification.h"

#include <array>
#include <cmath>

namespace frusta {
namespace {

// Loose enough for a matrix that was printed to four places.
bool same(double a, double b) {
    return std::abs(a - b) < 5e-4;
}

// Unit vectors: along the projector through a point, and across the view plane.
struct Projector {
    Vec3 direction, normal;
};

std::optional<Projector> projectorAt(const Mat4& clipFromWorld, const Vec3& point) {
    const Vec3 x(rowOf(clipFromWorld, 0)), y(rowOf(clipFromWorld, 1));
    const Vec3 z(rowOf(clipFromWorld, 2)), w(rowOf(clipFromWorld, 3));
    const Vec3 ndc = transformPoint(clipFromWorld, point);
    const Vec3 across = glm::cross(unit(x - ndc.x * w), unit(y - ndc.y * w));
    if (!(lengthOf(across) > 1e-12)) return std::nullopt;
    const Vec3 direction = unit(across);
    // A parallel view plane is one of equal depth, and a matrix that drops depth has none.
    const Vec3 normal = unit(w != Vec3(0) ? w : z);
    return Projector{direction, std::abs(glm::dot(normal, direction)) > 1e-12 ? normal : direction};
}

Vec3 lengthsOnViewPlane(const Projector& projector) {
    const auto& [direction, normal] = projector;
    const Mat3 flatten =
        Mat3(1) - glm::outerProduct(direction, normal) / glm::dot(direction, normal);
    return {lengthOf(flatten[0]), lengthOf(flatten[1]), lengthOf(flatten[2])};
}

ProjectionClass classifyParallel(const Projector& projector, const Mat3& upright) {
    using enum ProjectionClass;
    const auto& [direction, normal] = projector;
    const double lean =
        lengthOf(glm::cross(direction, normal)) / std::abs(glm::dot(direction, normal));
    if (!same(lean, 0)) return same(lean, 1) ? Cavalier : same(lean, 0.5) ? Cabinet : Oblique;

    for (int axis = 0; axis < 3; ++axis) {
        if (!same(lengthOf(glm::cross(direction, upright[axis])), 0)) continue;
        return std::array{Side, Plan, Front}.at(static_cast<std::size_t>(axis));
    }
    const Vec3 lengths = lengthsOnViewPlane(projector);
    int equalPairs = 0;
    for (int axis = 0; axis < 3; ++axis) {
        if (same(lengths[axis], lengths[(axis + 1) % 3])) ++equalPairs;
    }
    return equalPairs > 1 ? Isometric : equalPairs == 1 ? Dimetric : Trimetric;
}

}  // namespace

bool converges(const Mat4& clipFromWorld, const Vec3& direction) {
    const Vec3 w(rowOf(clipFromWorld, 3));
    // Less than this is what float32 leaves of a right angle.
    return std::abs(glm::dot(w, unit(direction))) > 1e-6 * lengthOf(w);
}

ProjectionClass classify(const Mat4& clipFromWorld, const Mat3& upright) {
    using enum ProjectionClass;
    const Vec4 w = rowOf(clipFromWorld, 3);
    const bool isParallel = Vec3(w) == Vec3(0);
    // Any point in front of the eye will do.
    const double ahead = 1 + 2 * std::abs(w.w) / lengthOf(Vec3(w));
    const auto projector = projectorAt(clipFromWorld, isParallel ? Vec3(0) : unit(Vec3(w)) * ahead);
    if (!projector) return Degenerate;
    if (isParallel) return classifyParallel(*projector, upright);
    std::size_t count = 0;
    for (int axis = 0; axis < 3; ++axis) {
        if (converges(clipFromWorld, upright[axis])) ++count;
    }
    return std::array{Degenerate, OnePoint, TwoPoint, ThreePoint}.at(count);
}

std::optional<Vec3> foreshortening(const Mat4& clipFromWorld, const Vec3& at) {
    const std::optional<Projector> projector = projectorAt(clipFromWorld, at);
    return projector ? std::optional(lengthsOnViewPlane(*projector)) : std::nullopt;
}

}  // namespace frusta
