// The lenses that a projection matrix, on its own, may stand for.
#pragma once

#include "decomposition.h"

namespace frusta {

// Whether an entry is this value, to within its error and the noise of its row.
bool entryIs(const MeasuredMatrix& matrix, int row, int column, double value);

// The matrix must have (0, 0, ±1, 0) as its last row.
std::vector<Decomposition> perspectiveReadings(const MeasuredMatrix& matrix);
// The matrix must have (0, 0, 0, 1) as its last row, and only z and 1 in its third.
std::vector<Decomposition> parallelReadings(const MeasuredMatrix& matrix);

// The convention of the API that is usual for these, or OpenGL's with them laid over it.
Convention conventionWith(Handedness handed, ClipDepth clipDepth, bool reversedZ, bool yDown);

// The number with the fewest significant digits in a range, and how many it has.
struct RoundNumber {
    double value = 0;
    int digits = 1;
};
RoundNumber roundestIn(const Vec2& range, double estimate);

}  // namespace frusta
