#include "ui/timeline.h"

#include "ui/widgets.h"

namespace frusta {

void timeline(UiContext& ui, const Rect& area) {
    beginPanel("timeline", area, {ui.px(12), 0});
    ImGui::End();
}

}  // namespace frusta
