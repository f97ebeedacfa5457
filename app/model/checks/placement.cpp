#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "model/checks/checks.h"
#include "model/numbers.h"

namespace frusta::checks {
namespace {

enum class Place { Shown, Behind, OffScreen, TooNear, TooFar };

// The four sides of what is both in the viewport and in the picture, in clip space.
std::vector<Vec4> sidePlanes(const Camera& camera) {
    const Mat4 toWindow = windowFromNdc(camera.viewport, camera.convention);
    std::vector<Vec4> planes;
    for (int axis = 0; axis < 2; ++axis) {
        const auto ndcAt = [&](double window) {
            return (window - toWindow[3][axis]) / toWindow[axis][axis];
        };
        const double one = ndcAt(0), other = ndcAt(camera.viewport.imageSize[axis]);
        Vec4 along(0);
        along[axis] = 1;
        planes.push_back(along - Vec4(0, 0, 0, std::max(-1.0, std::min(one, other))));
        planes.push_back(Vec4(0, 0, 0, std::min(1.0, std::max(one, other))) - along);
    }
    return planes;
}

// Near and far may have changed places, to reverse Z.
Side closerSide(const Analysis& analysis) {
    return analysis.lens.nearDistance < analysis.lens.farDistance ? Side::Near : Side::Far;
}

Place placeOf(const Vec4& point, const Document& document, const Analysis& analysis) {
    const PointTrace trace = project(analysis.camera, point);
    if (!trace.visible() && trace.outside.front() == Side::Behind) return Place::Behind;
    if (!trace.visible() && trace.outside.front() < Side::Near) return Place::OffScreen;
    if (document.viewport &&
        std::ranges::any_of(sidePlanes(analysis.camera), [&](const Vec4& plane) {
            return glm::dot(plane, trace.clip) < -1e-12 * trace.clip.w;
        })) {
        return Place::OffScreen;
    }
    if (trace.visible() || document.visibility.depthClamp) return Place::Shown;
    return trace.outside.front() == closerSide(analysis) ? Place::TooNear : Place::TooFar;
}

std::string spanText(const Vec2& distances) {
    if (std::isinf(distances.x)) return "infinitely far";
    const std::string low = shortText(distances.x), high = shortText(distances.y);
    return low == high ? low + (low == "1" ? " unit" : " units") : low + " to " + high + " units";
}

std::string offAxisText(const Subject& subject, const Analysis& analysis) {
    const Vec4 sample =
        subject.points.empty() ? Vec4(subject.bounds.centre(), 1) : subject.points.front();
    const Vec4 eye = analysis.camera.eyeFromWorld * sample;
    const Lens& lens = analysis.lens;
    const double ahead = analysis.camera.convention.forward() * eye.z;
    // Sideways and upwards, as angles or as lengths.
    const auto measure = [&](double across, double along) {
        return lens.isPerspective() ? toDegrees(std::atan2(across, along)) : across;
    };
    const Vec2 at(measure(eye.x, ahead), measure(eye.y, ahead));
    const Vec2 low(measure(lens.left, lens.nearDistance), measure(lens.bottom, lens.nearDistance));
    const Vec2 high(measure(lens.right, lens.nearDistance), measure(lens.top, lens.nearDistance));
    const Vec2 excess = glm::abs(at - (low + high) / 2.0) / glm::abs(high - low);
    if (std::max(excess.x, excess.y) < 0.5) return "the camera looks between its parts";
    const int axis = excess.x >= excess.y ? 0 : 1;
    const char* unit = lens.isPerspective() ? "°" : "";
    const double way = at[axis] < 0 ? -1 : 1;
    const double reach = std::max(way * low[axis], way * high[axis]);
    constexpr std::array ways{"left of", "right of", "below", "above"};
    return fmt::format(
        "{} lies {}{} {} the view axis, and the picture ends at {}{}",
        subject.points.empty() ? "the middle"
        : subject.isPlural()   ? "the first"
                               : "it",
        shortText(way * at[axis], 3), unit, ways.at((axis == 0 ? 0U : 2U) + (way > 0 ? 1U : 0U)),
        shortText(way * at[axis] > reach ? reach : std::min(way * low[axis], way * high[axis]), 3),
        unit);
}

Finding misplaced(Place place, const Subject& subject, const Analysis& analysis) {
    const std::string is = subject.name + (subject.isPlural() ? " are " : " is ");
    const Vec2 distances = distancesOf(subject, analysis.camera);
    if (place == Place::OffScreen) {
        return {"off-screen", is + "outside the picture: " + offAxisText(subject, analysis)};
    }
    if (place == Place::Behind) {
        const std::string where = distances.y < 0
                                      ? spanText({-distances.y, -distances.x}) + " behind"
                                      : "not in front of";
        return {"behind-eye", fmt::format("{}{} the eye, which looks along {}", is, where,
                                          shortText(analysis.pose.forward(), 3))};
    }
    const bool isNear = (place == Place::TooNear) == (closerSide(analysis) == Side::Near);
    return {
        place == Place::TooNear ? "before-near" : "beyond-far",
        fmt::format("{}{} away, and {} is {}", is, spanText(distances), isNear ? "near" : "far",
                    shortText(isNear ? analysis.lens.nearDistance : analysis.lens.farDistance))};
}

Findings pointFaults(const Document& document, const Analysis& analysis, const Subject& subject) {
    std::map<Place, std::vector<Vec4>> groups;
    for (const Vec4& point : subject.points)
        groups[placeOf(point, document, analysis)].push_back(point);
    groups.erase(Place::Shown);
    Findings findings;
    for (const auto& [place, points] : groups) {
        findings.push_back(misplaced(place, subjectOf(document, points), analysis));
    }
    return findings;
}

// For a scene of which nothing is in the frustum.
Findings outsideFaults(const Analysis& analysis, const Subject& subject, std::vector<Vec4> sides) {
    const Camera& camera = analysis.camera;
    if (!anyInside(subject.scene, camera, sides)) {
        const std::array inFront{Vec4(0, 0, 0, 1)};
        return {
            misplaced(anyInside(subject.scene, camera, inFront) ? Place::OffScreen : Place::Behind,
                      subject, analysis)};
    }
    Findings findings;
    sides.emplace_back();
    for (const Side side : {Side::Near, Side::Far}) {
        sides.back() = -clipPlanes(camera.convention).at(static_cast<std::size_t>(side));
        if (!anyInside(subject.scene, camera, sides)) continue;
        findings.push_back(misplaced(side == closerSide(analysis) ? Place::TooNear : Place::TooFar,
                                     subject, analysis));
    }
    return findings;
}

Findings sceneFaults(const Document& document, const Analysis& analysis, const Subject& subject) {
    const Camera& camera = analysis.camera;
    const Visibility& state = document.visibility;
    std::vector<Vec4> planes = sidePlanes(camera);
    const std::array<Vec4, 6> all = clipPlanes(camera.convention);
    if (!state.depthClamp) planes.insert(planes.end(), all.end() - 2, all.end());

    const bool keepsCcw =
        (state.cull == Cull::Back) == (state.frontFace == Winding::CounterClockwise);
    const Faces kept{state.cull == Cull::None || keepsCcw, state.cull == Cull::None || !keepsCcw,
                     false};
    const bool shown = anyInside(subject.scene, camera, planes, kept);
    if (!shown && !anyInside(subject.scene, camera, planes))
        return outsideFaults(analysis, subject, sidePlanes(camera));

    const double pixels = pixelsSpanned(subject.scene, camera);
    if (pixels < 1 && subject.bounds.radius() > 0) {
        return {{"too-small",
                 fmt::format("{} is {} units across and {} away, which is {} of a pixel",
                             subject.name, shortText(2 * subject.bounds.radius(), 3),
                             spanText(distancesOf(subject, camera)), shortText(pixels, 2))}};
    }
    if (shown) return {};
    if (!anyInside(subject.scene, camera, planes, {true, true, false})) {
        return {{"too-small", subject.name + " is seen exactly edge-on, so it covers no pixel"}};
    }
    return {{"all-culled",
             fmt::format(
                 "every triangle in view winds {} in the picture, and those are culled as {} faces",
                 keepsCcw ? "clockwise" : "counter-clockwise",
                 state.cull == Cull::Back ? "back" : "front")}};
}

}  // namespace

Findings placementFaults(const Document& document, const Analysis& analysis,
                         const Subject& subject) {
    const Vec4 r = analysis.camera.viewport.rectangle;
    const Size size = analysis.camera.viewport.imageSize;
    if (std::min(r[0] + r[2], 1.0 * size.x) <= std::max(r[0], 0.0) ||
        std::min(r[1] + r[3], 1.0 * size.y) <= std::max(r[1], 0.0)) {
        return {{"empty-viewport",
                 fmt::format("the viewport {}, {}, {}, {} covers none of the {}x{} picture", r[0],
                             r[1], r[2], r[3], size.x, size.y)}};
    }
    if (!subject.points.empty()) return pointFaults(document, analysis, subject);
    return subject.bounds.empty() ? Findings() : sceneFaults(document, analysis, subject);
}

}  // namespace frusta::checks
