#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/by_hand.h"
#include "model/checks/checks.h"
#include "model/framing.h"
#include "model/numbers.h"

namespace frusta::checks {
namespace {

Fix operator+(Fix first, const Fix& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

// Moves only the planes that cut the subject off, and leaves some room.
Fix planesFix(const Analysis& analysis, const Subject& subject, bool closer, bool farther) {
    const Lens& lens = analysis.lens;
    const Vec2 distances = distancesOf(subject, analysis.camera);
    const bool inOrder = lens.nearDistance < lens.farDistance;
    Fix fix;
    if (closer && distances.x < std::min(lens.nearDistance, lens.farDistance)) {
        const double ahead = distances.x > 0 ? distances.x / 2 : distances.y / 1000;
        const double behind =
            distances.x - std::max(std::abs(distances.x), distances.y - distances.x) / 2;
        const double value = lens.isPerspective() ? ahead : behind;
        if (value > 0 || !lens.isPerspective())
            fix.push_back(numberSetting(inOrder ? "near" : "far", roundedDown(value)));
    }
    if (farther && distances.y > std::max(lens.nearDistance, lens.farDistance)) {
        fix.push_back(numberSetting(inOrder ? "far" : "near",
                                    roundedUp(distances.y + std::abs(distances.y) / 4)));
    }
    return fix;
}

// Rounded as far as the size of the subject and its distance allow.
Vec3 middleOf(const Subject& subject, const Vec3& eye) {
    if (subject.bounds.empty()) return eye + unit(Vec3(subject.points.at(0)));
    return snapped(subject.bounds.centre(), subject.bounds.radius() / 10);
}

Fix framingFix(const Document& document, const Bounds& bounds, const Pose& from) {
    Document framed = document;
    editPose(framed) = from;
    frame(framed, bounds);
    const LensSettings& lens = framed.lens;
    Fix fix = aimFix(document, framed.pose) + Fix{numberSetting("near", lens.nearDistance),
                                                  numberSetting("far", lens.farDistance())};
    if (lens.isPerspective()) return fix;
    return fix + Fix{numberSetting("left", lens.window[0]), numberSetting("right", lens.window[1]),
                     numberSetting("bottom", lens.window[2]), numberSetting("top", lens.window[3])};
}

// The smallest change first.
std::vector<Fix> candidatesFor(const std::string& code, const Document& document,
                               const Analysis& analysis, const Subject& subject) {
    if (code == "empty-viewport") {
        const Size size = analysis.camera.viewport.imageSize;
        return {{{"viewport", fmt::format("0,0,{},{}", size.x, size.y)}}};
    }
    if (code == "all-culled") {
        return {
            {{"front-face", document.visibility.frontFace == Winding::Clockwise ? "ccw" : "cw"}},
            {{"cull", "none"}}};
    }
    std::vector<Fix> fixes;
    Pose pose = analysis.pose;
    if (code == "before-near" || code == "beyond-far") {
        fixes.push_back(planesFix(analysis, subject, code == "before-near", code == "beyond-far"));
        fixes.push_back(planesFix(analysis, subject, true, true));
    } else if (code != "too-small") {
        const Pose aimed{pose.eye, middleOf(subject, pose.eye), pose.up};
        const Fix aim = eyeIsAtTarget(aimed) ? Fix() : aimFix(document, aimed);
        const std::optional<Document> turned = fixed(document, aim);
        const Result<Analysis> after = turned ? analyse(*turned) : Error{};
        if (after) fixes = {aim, aim + planesFix(*after, subject, true, true)};
    }
    if (subject.bounds.empty()) return fixes;
    fixes.push_back(framingFix(document, subject.bounds, pose));
    // From a little to one side and above, for a flat model that is seen edge-on.
    const Basis basis = basisOf(pose);
    pose.eye += pose.distance() * (0.4 * basis.u + 0.5 * basis.v);
    fixes.push_back(framingFix(document, subject.bounds, pose));
    return fixes;
}

}  // namespace

void addPlacementFix(Finding& finding, const Document& document, const Analysis& analysis,
                     const Subject& subject) {
    const Findings before = placementFaults(document, analysis, subject);
    const auto isNew = [&](const Finding& each) {
        return std::ranges::count(before, each.code, &Finding::code) == 0;
    };
    for (const Fix& fix : candidatesFor(finding.code, document, analysis, subject)) {
        const std::optional<Document> trial = fixed(document, fix);
        const Result<Analysis> after = trial ? analyse(*trial) : Error{};
        if (fix.empty() || !after || !after->hasFrustum()) continue;
        Findings left = placementFaults(*trial, *after, subject);
        if (std::ranges::count(left, finding.code, &Finding::code) > 0) continue;
        // Culling is a fault of its own, which bringing the model into view only uncovers.
        std::erase_if(left, [](const Finding& each) { return each.code == "all-culled"; });
        const bool clean = std::ranges::none_of(left, isNew);
        if (clean || finding.fix.empty()) finding.fix = fix;
        if (clean) return;
    }
}

}  // namespace frusta::checks
