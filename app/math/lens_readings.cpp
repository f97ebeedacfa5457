#include "lens_readings.h"

#include <algorithm>
#include <cmath>

#include "clipping.h"

namespace frusta {
namespace {

constexpr std::array clipDepths{ClipDepth::NegativeOneToOne, ClipDepth::ZeroToOne};

// z_clip = A·d + B, with the errors of A and B.
struct DepthRow {
    Vec2 value, error;
};

DepthRow depthRowOf(const MeasuredMatrix& m, const Convention& convention) {
    return {{m.value[2][2] * convention.forward(), m.value[3][2]}, {m.error[2][2], m.error[3][2]}};
}

// The distances at which z_ndc may be `ndc`: B/(ndc − A) in perspective, else (ndc − B)/A.
Vec2 distanceRange(const DepthRow& row, double ndc, bool isPerspective) {
    Vec2 range(infinity, -infinity);
    for (const Vec2 corner : {Vec2(-1, -1), Vec2(-1, 1), Vec2(1, -1), Vec2(1, 1)}) {
        const Vec2 at = row.value + corner * row.error;
        double distance = isPerspective ? at.y / (ndc - at.x) : (ndc - at.y) / at.x;
        if (at.y * row.value.y <= 0 && isPerspective) {
            distance = 0;
        } else if (isPerspective ? !(distance > 0) : at.x * row.value.x <= 0) {
            distance = isPerspective ? infinity : std::copysign(infinity, -distance);
        }
        range = {std::min(range.x, distance), std::max(range.y, distance)};
    }
    return range;
}

double rarityOf(const Convention& convention) {
    const bool plainGl =
        convention.handed == Handedness::Right && !convention.yDown() && !convention.reversedZ;
    const bool usualDepth = plainGl == (convention.clipDepth == ClipDepth::NegativeOneToOne);
    const bool left = convention.handed == Handedness::Left;
    return (usualDepth ? 0 : 0.2) + (convention.reversedZ ? 0.3 : 0) + (left ? 0.05 : 0) +
           (left && convention.yDown() ? 0.1 : 0);
}

void rate(Decomposition& reading, const DepthRow& row) {
    // Past this, a short number in the range is luck.
    constexpr int notRound = 5;
    const Lens& lens = reading.lens.value();
    const Convention& convention = reading.convention;
    const Vec2 nearRange = distanceRange(row, convention.nearNdcDepth(), lens.isPerspective());
    const Vec2 farRange = distanceRange(row, convention.farNdcDepth(), lens.isPerspective());
    reading.nearRange = nearRange;
    reading.farRange = farRange;
    reading.digits = std::min(notRound, roundestIn(nearRange, lens.nearDistance).digits) +
                     std::min(notRound, roundestIn(farRange, lens.farDistance).digits);
    reading.cost = reading.digits + rarityOf(convention);
    // Misreading reversed −1…1 puts far at twice near, and misreading a parallel lens's
    // handedness puts all of it behind the eye. Both are as round as the truth.
    if (lens.isPerspective() ? lens.farDistance <= 2.001 * lens.nearDistance
                             : lens.farDistance <= 1e-6 * std::abs(lens.nearDistance)) {
        reading.cost += 1.5;
    }
}

bool reproduces(const Mat4& made, const MeasuredMatrix& m) {
    for (int i = 0; i < 16; ++i) {
        if (!entryIs(m, i / 4, i % 4, made[i % 4][i / 4])) return false;
    }
    return true;
}

std::optional<Decomposition> readingIn(const MeasuredMatrix& m, const Convention& convention) {
    const std::optional<Lens> lens = lensOf(m.value, convention);
    if (!lens || !(lens->nearDistance < lens->farDistance)) return std::nullopt;
    const DepthRow row = depthRowOf(m, convention);
    // An infinite far may be nudged a little past its limit, so that rounding clips nothing.
    constexpr double nudge = 1e-3;
    const double overshoot = std::abs(row.value.x - convention.farNdcDepth());
    if (std::isinf(lens->farDistance) && overshoot > row.error.x + nudge) return std::nullopt;

    Decomposition reading{lens->isPerspective() ? MatrixKind::Perspective : MatrixKind::Parallel};
    reading.convention = convention;
    reading.lens = lens;
    rate(reading, row);
    if (lens->oblique != Vec2(0) || !reproduces(projectionMatrix(*lens, convention), m)) {
        reading.projection = m.value;
    }
    return reading;
}

// After Lengyel: the third row is replaced so that the near plane is a mirror's or a portal's,
// and the far plane still touches the far corner that lies opposite.
std::optional<Decomposition> obliqueReadingIn(const MeasuredMatrix& m,
                                              const Convention& convention) {
    const std::array<Vec4, 6> planes = clipPlanes(convention);
    Vec4 nearPlane = planes[static_cast<std::size_t>(Side::Near)] * m.value;
    const Vec4 farPlane = planes[static_cast<std::size_t>(Side::Far)] * m.value;
    nearPlane /= lengthOf(Vec3(nearPlane));
    if (!isFinite(nearPlane) || !(nearPlane.w < 0)) return std::nullopt;

    const double forward = convention.forward();
    const double alongAxis = -nearPlane.w / (nearPlane.z * forward);
    Lens planesOnly;
    planesOnly.nearDistance = alongAxis > 0 && std::isfinite(alongAxis) ? alongAxis : -nearPlane.w;
    planesOnly.farDistance = infinity;
    const Vec2 z = depthCoefficients(planesOnly, convention);
    Mat4 square = m.value;
    setRow(square, 2, {0, 0, z.x * forward, z.y});
    std::optional<Lens> lens = lensOf(square, convention);
    if (!lens) return std::nullopt;

    const auto [left, right] = std::minmax(lens->left, lens->right);
    const auto [bottom, top] = std::minmax(lens->bottom, lens->top);
    const Vec3 corner(nearPlane.x > 0 ? right : left, nearPlane.y > 0 ? top : bottom,
                      forward * lens->nearDistance);
    const double reach = -farPlane.w / glm::dot(Vec3(farPlane), corner);
    if (reach > 1) lens->farDistance = reach * lens->nearDistance;

    Decomposition reading{.convention = convention, .lens = lens, .projection = m.value};
    reading.obliqueNearPlane = nearPlane + 0.0;
    reading.cost = rarityOf(convention);
    return reading;
}

// glOrtho(0, width, height, 0, …), which is commoner than Vulkan's flip of the same window.
bool countsPixelsFromTheTop(const Lens& lens) {
    return std::abs(lens.top) < 1e-2 * lens.bottom && lens.bottom > 50;
}

}  // namespace

bool entryIs(const MeasuredMatrix& matrix, int row, int column, double value) {
    const double noise = 2e-7 * std::max(std::abs(value), lengthOf(Vec3(rowOf(matrix.value, row))));
    return std::abs(matrix.value[column][row] - value) <= matrix.error[column][row] + noise;
}

std::vector<Decomposition> perspectiveReadings(const MeasuredMatrix& matrix) {
    const Handedness handed = matrix.value[2][3] < 0 ? Handedness::Right : Handedness::Left;
    const bool oblique = !entryIs(matrix, 2, 0, 0) || !entryIs(matrix, 2, 1, 0);
    std::vector<Decomposition> readings;
    for (const ClipDepth clipDepth : clipDepths) {
        const Convention convention =
            conventionWith(handed, clipDepth, matrix.value[3][2] > 0, matrix.value[1][1] < 0);
        const auto reading =
            oblique ? obliqueReadingIn(matrix, convention) : readingIn(matrix, convention);
        if (reading) readings.push_back(*reading);
    }
    return readings;
}

std::vector<Decomposition> parallelReadings(const MeasuredMatrix& matrix) {
    std::vector<Decomposition> readings;
    const bool flipped = matrix.value[1][1] < 0;
    for (const Handedness handed : {Handedness::Right, Handedness::Left}) {
        const bool reversedZ = (matrix.value[2][2] > 0) == (handed == Handedness::Right);
        for (const ClipDepth clipDepth : clipDepths) {
            auto reading = readingIn(matrix, conventionWith(handed, clipDepth, reversedZ, flipped));
            if (reading) readings.push_back(*reading);
            if (!flipped) continue;
            reading = readingIn(matrix, conventionWith(handed, clipDepth, reversedZ, false));
            if (!reading) continue;
            reading->cost += countsPixelsFromTheTop(reading->lens.value()) ? -0.25 : 0.25;
            readings.push_back(*reading);
        }
    }
    return readings;
}

Convention conventionWith(Handedness handed, ClipDepth clipDepth, bool reversedZ, bool yDown) {
    const bool direct3d = handed == Handedness::Left && clipDepth == ClipDepth::ZeroToOne;
    const Api upright = direct3d ? Api::Direct3d : Api::OpenGl;
    return {yDown ? Api::Vulkan : upright, handed, clipDepth, reversedZ};
}

RoundNumber roundestIn(const Vec2& range, double estimate) {
    if (std::isinf(estimate)) return {estimate, 1};
    if (range.x <= 0 && range.y >= 0 && std::abs(estimate) < range.y - range.x) return {0, 1};
    constexpr int most = 12;
    const double decade = std::floor(std::log10(std::abs(estimate)));
    for (int digits = 1; digits < most; ++digits) {
        const double step = std::pow(10.0, decade + 1 - digits);
        const double nearest = std::round(estimate / step) * step;
        const double other = nearest + (nearest > estimate ? -step : step);
        for (const double value : {nearest, other}) {
            if (value >= range.x && value <= range.y) return {value, digits};
        }
    }
    return {estimate, most};
}

}  // namespace frusta
