// The axes and labels that say which space a moment of the pipeline is in.
#pragma once

#include "views/labels.h"
#include "views/pipeline/shot.h"

namespace frusta {

void drawSigns(DrawList& list, Labels& labels, const Shot& shot);

}  // namespace frusta
