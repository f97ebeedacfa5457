// A pass's wireframe as strokes: creases, boundaries and outlines, or a dot at each vertex. They
// are culled, cut, greyed and hazed as the surfaces would be. No GL is needed.
#pragma once

#include <functional>

#include "renderer/pass.h"

namespace frusta {

// One at a time, because there may be millions. A dot is a stroke of no length. It does nothing
// for a pass with no wireframe.
void forEachWire(const Pass& pass, const std::function<void(const Stroke&)>& visit);

}  // namespace frusta
