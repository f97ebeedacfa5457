#include "depth_table.h"

#include <cmath>

namespace frusta {
namespace {

constexpr int pairCount = 10'000;

double stored(float depth, DepthFormat format) {
    if (format == DepthFormat::D32f) return depth;
    return std::round(static_cast<double>(depth) *
                      (format == DepthFormat::D16 ? 0xFFFF : 0xFFFFFF));
}

DepthTableRow counted(DepthTableRow row, Lens lens) {
    const double first = lens.nearDistance, last = depthTableReach(lens);
    lens.farDistance = row.infiniteFar ? infinity : last;
    const glm::vec2 ab(
        depthCoefficients(lens, {Api::OpenGl, Handedness::Right, row.clipDepth, row.reversedZ}));

    int tied = 0, swapped = 0;
    double previous = 0;
    for (int i = 0; i <= pairCount; ++i) {
        const auto d = static_cast<float>(first + (last - first) * i / pairCount);
        const float ndc = (ab[0] * d + ab[1]) / (lens.isPerspective() ? d : 1.0F);
        const float window = row.clipDepth == ClipDepth::ZeroToOne ? ndc : ndc * 0.5F + 0.5F;
        const double value = stored(window, row.format);
        if (i > 0 && value == previous) ++tied;
        if (i > 0 && (row.reversedZ ? value > previous : value < previous)) ++swapped;
        previous = value;
    }
    row.tiedPercent = 100.0 * tied / pairCount;
    row.swappedPercent = 100.0 * swapped / pairCount;
    return row;
}

}  // namespace

double depthTableReach(const Lens& lens) {
    return std::isinf(lens.farDistance) ? lens.nearDistance * 1e5 : lens.farDistance;
}

std::vector<DepthTableRow> depthTable(const Lens& lens) {
    std::vector<DepthTableRow> rows;
    for (const ClipDepth clipDepth : {ClipDepth::NegativeOneToOne, ClipDepth::ZeroToOne}) {
        for (const bool reversedZ : {false, true}) {
            for (const bool infiniteFar : {false, true}) {
                if (infiniteFar && !lens.isPerspective()) continue;
                for (const auto format : {DepthFormat::D16, DepthFormat::D24, DepthFormat::D32f}) {
                    rows.push_back(counted({clipDepth, reversedZ, infiniteFar, format}, lens));
                }
            }
        }
    }
    return rows;
}

}  // namespace frusta
