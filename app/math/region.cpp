#include "region.h"

#include <algorithm>
#include <map>

namespace frusta {
namespace {

constexpr std::size_t mostCrossings = 2'000'000;

// The segments that start or end at each point.
using Joints = std::map<std::pair<double, double>, std::vector<std::size_t>>;

Joints jointsOf(const std::vector<Segment2>& segments) {
    Joints joints;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        for (const Vec2& end : segments[i]) joints[{end.x, end.y}].push_back(i);
    }
    return joints;
}

// Eats each open chain from its loose ends.
std::vector<Segment2> loopsAmong(const std::vector<Segment2>& segments) {
    Joints joints = jointsOf(segments);
    std::vector<bool> open(segments.size());
    for (auto& joint : joints) {
        for (std::vector<std::size_t>* loose = &joint.second; loose->size() == 1;) {
            const std::size_t eaten = loose->front();
            open[eaten] = true;
            const Segment2& ends = segments[eaten];
            auto &first = joints[{ends[0].x, ends[0].y}], &last = joints[{ends[1].x, ends[1].y}];
            std::erase(first, eaten);
            std::erase(last, eaten);
            loose = loose == &first ? &last : &first;
        }
    }
    std::vector<Segment2> loops;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        if (!open[i]) loops.push_back(segments[i]);
    }
    return loops;
}

// As many leave each point as reach it.
bool haveDirection(const std::vector<Segment2>& segments) {
    std::array<std::vector<std::pair<double, double>>, 2> ends;
    for (std::size_t i = 0; i < 2; ++i) {
        for (const Segment2& segment : segments) ends[i].emplace_back(segment[i].x, segment[i].y);
        std::ranges::sort(ends[i]);
    }
    return ends[0] == ends[1];
}

double xAt(const Segment2& segment, double y) {
    return glm::mix(segment[0].x, segment[1].x, (y - segment[0].y) / (segment[1].y - segment[0].y));
}

// Between two heights that every one of the segments spans.
void fillSlab(std::vector<Vec2>& corners, std::vector<Segment2>& crossing, double low, double high,
              bool byWinding) {
    std::ranges::sort(crossing, {}, [&](const Segment2& s) { return xAt(s, (low + high) / 2); });
    int winding = 0;
    const auto isInside = [&] { return byWinding ? winding != 0 : winding % 2 != 0; };
    Segment2 left{};
    for (const Segment2& segment : crossing) {
        if (!isInside()) left = segment;
        winding += segment[1].y > segment[0].y ? 1 : -1;
        if (isInside()) continue;
        const Vec2 a(xAt(left, low), low), b(xAt(segment, low), low);
        const Vec2 c(xAt(segment, high), high), d(xAt(left, high), high);
        corners.insert(corners.end(), {a, b, c, a, c, d});
    }
}

}  // namespace

std::vector<Vec2> fillLoops(std::vector<Segment2> segments) {
    std::erase_if(segments, [](const Segment2& s) { return s[0] == s[1]; });
    segments = loopsAmong(segments);
    const bool byWinding = haveDirection(segments);
    const auto lowOf = [](const Segment2& s) { return std::min(s[0].y, s[1].y); };
    const auto highOf = [](const Segment2& s) { return std::max(s[0].y, s[1].y); };
    std::ranges::sort(segments, {}, lowOf);

    std::vector<Vec2> corners;
    std::vector<Segment2> crossing;
    std::size_t next = 0, crossings = 0;
    for (double low = -infinity; low < infinity;) {
        while (next < segments.size() && lowOf(segments[next]) <= low) {
            crossing.push_back(segments[next++]);
        }
        std::erase_if(crossing, [&](const Segment2& s) { return highOf(s) <= low; });
        double high = next < segments.size() ? lowOf(segments[next]) : infinity;
        for (const Segment2& segment : crossing) high = std::min(high, highOf(segment));
        crossings += crossing.size();
        if (crossings > mostCrossings) return {};
        fillSlab(corners, crossing, low, high, byWinding);
        low = high;
    }
    return corners;
}

}  // namespace frusta
