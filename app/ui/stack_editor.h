// The matrix stack as a list to edit.
#pragma once

#include "ui/ui_context.h"

namespace frusta {

void stackEditor(UiContext& ui);

}  // namespace frusta
