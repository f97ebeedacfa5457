// The controls that panels are built from. Text given to them is only ever shown, never read as an
// ImGui id or format, so it may come from a file. A width of 0 fills the line.
#pragma once

#include "model/parameter.h"
#include "ui/ui_context.h"

namespace frusta {

inline ImVec2 toImGui(const Vec2& point) {
    return {static_cast<float>(point.x), static_cast<float>(point.y)};
}
inline Vec2 fromImGui(const ImVec2& point) {
    return {point.x, point.y};
}
ImU32 packed(const Colour& colour);

// Of a control.
float rowHeight(const UiContext& ui);
float widthOf(std::string_view text, ImFont* font);
// The last item's.
Rect itemArea();
// Claims an area at the cursor, as a button. Gives whether it was clicked.
bool claim(const char* id, Vec2 size);

// These paint, and take no room. `at` is as Text's: x by `align`, and y the middle.
void paintBox(const Rect& area, const Colour& colour, double radius);
void paintText(std::string_view text, const Vec2& at, const Colour& colour, ImFont* font,
               Text::Align align = Text::Align::Left);
// Cut short with an ellipsis, if it is wider than that.
std::string shortened(std::string text, ImFont* font, double width);

// Into lines of that width. Left to itself, ImGui also breaks after a full stop, and so inside
// 0.381.
std::string brokenAtSpaces(std::string_view text, ImFont* font, float width);

// Wraps at the panel's edge.
void paragraph(std::string_view text, const Colour& colour, ImFont* font = nullptr);
// For the last item, while the mouse is on it.
void tooltip(const UiContext& ui, std::string_view text);
// In the column of labels. The control follows on the same line.
void label(const UiContext& ui, std::string_view text, const Colour& colour);

// Its width fits the text, unless one is given; a negative one fills the line.
bool button(const UiContext& ui, std::string_view text, float width = 0, bool emphasised = false);
// Stays on the last item's line if something that wide fits there.
void sameLineIfRoom(float width);
float buttonWidth(const UiContext& ui, std::string_view text);
// These give whether the user has changed the value.
bool checkbox(const UiContext& ui, std::string_view text, bool& on);
// Side by side if they fit, and otherwise in a list that drops down.
bool chooser(const UiContext& ui, const char* id, const std::vector<std::string>& labels,
             int& chosen);
// A line in a menu or a list. Gives whether it was clicked.
bool listItem(const UiContext& ui, std::string_view text, bool selected,
              std::string_view note = "");

// Starts a panel with no background of its own. Always pair it with ImGui::End().
void beginPanel(const char* id, const Rect& area, Vec2 padding, bool scrolls = false);
// As ImGui::BeginPopup, but Escape closes it.
bool beginPopup(const UiContext& ui, const char* id);

// A dialog in the middle of the window, on show while `open`. Escape and its close button clear
// that. If it gives true, fill it and call ImGui::EndPopup().
bool beginDialog(UiContext& ui, const char* title, bool& open, double width);

}  // namespace frusta
