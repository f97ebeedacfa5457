// The stages of the pipeline, under the large view.
#pragma once

#include "ui/ui_context.h"

namespace frusta {

void timeline(UiContext& ui, const Rect& area);

}  // namespace frusta
