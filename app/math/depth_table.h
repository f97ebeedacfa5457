// The experiment of Nathan Reed's "Depth Precision Visualized", for every convention and format.
#pragma once

#include <vector>

#include "depth_precision.h"

namespace frusta {

struct DepthTableRow {
    ClipDepth clipDepth = ClipDepth::NegativeOneToOne;
    bool reversedZ = false;
    bool infiniteFar = false;
    DepthFormat format = DepthFormat::D24;
    // Of neighbouring distances, those that store the same depth, and those stored out of order.
    double tiedPercent = 0;
    double swappedPercent = 0;
};

// Where the table's distances end: far, or 100,000 times near (Reed's ratio) when far is infinite.
double depthTableReach(const Lens& lens);

// Takes 10,001 evenly spaced distances through z_clip = A·d + B, the divide and the window mapping
// in float32, and stores them. A parallel lens has no rows for an infinite far.
std::vector<DepthTableRow> depthTable(const Lens& lens);

}  // namespace frusta
