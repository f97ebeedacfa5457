// The region of the plane that closed loops enclose.
#pragma once

#include <array>
#include <vector>

#include "linear.h"

namespace frusta {

using Segment2 = std::array<Vec2, 2>;

// Counter-clockwise triangles, three corners each, that fill the loops and leave their holes.
// Segments come in any order, and join where their ends are equal. Open chains enclose nothing.
// Loops that all have a direction may overlap, and are filled by their winding number; otherwise
// by the even-odd rule. A tangle that would take millions of triangles gives none.
std::vector<Vec2> fillLoops(std::vector<Segment2> segments);

}  // namespace frusta
