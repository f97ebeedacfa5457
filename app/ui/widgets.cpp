#include "ui/widgets.h"

#include <algorithm>

namespace frusta {
namespace {

// An id from any text, in which "##" means nothing.
class TextId {
public:
    explicit TextId(std::string_view text) {
        ImGui::PushID(static_cast<int>(std::hash<std::string_view>()(text)));
    }
    ~TextId() { ImGui::PopID(); }
};

Colour hoverShade(const UiContext& ui, const Colour& colour) {
    return ImGui::IsItemHovered() ? glm::mix(colour, ui.theme().text, 0.08F) : colour;
}

bool segments(const UiContext& ui, const std::vector<std::string>& labels, int& chosen,
              double spare) {
    const Theme& theme = ui.theme();
    const Vec2 start = fromImGui(ImGui::GetCursorScreenPos());
    const double width = ImGui::GetContentRegionAvail().x,
                 count = static_cast<double>(labels.size());
    paintBox({start, start + Vec2(width, rowHeight(ui))}, theme.control, ui.px(5));
    const int before = chosen;
    ImGui::BeginGroup();
    for (int i = 0; i < count; ++i) {
        const std::string& text = labels[static_cast<std::size_t>(i)];
        if (i > 0) ImGui::SameLine(0, 0);
        const TextId id(text);
        if (claim("", {std::floor(widthOf(text, ui.fonts.text) + spare / count), rowHeight(ui)}))
            chosen = i;
        if (i == before || ImGui::IsItemHovered()) {
            paintBox(itemArea().grown(-ui.px(2)),
                     faded(theme.controlActive, i == before ? 1 : 0.45), ui.px(4));
        }
        paintText(text, itemArea().centre(), i == before ? theme.text : theme.muted, ui.fonts.text,
                  Text::Align::Centre);
    }
    ImGui::EndGroup();
    return chosen != before;
}

bool dropDown(const UiContext& ui, const std::vector<std::string>& labels, int& chosen) {
    const Theme& theme = ui.theme();
    if (claim("", {0, rowHeight(ui)})) ImGui::OpenPopup("list");
    const Rect area = itemArea();
    const Vec2 arrow(area.high.x - ui.px(14), area.centre().y);
    paintBox(area, hoverShade(ui, theme.control), ui.px(5));
    paintText(shortened(labels.at(static_cast<std::size_t>(chosen)), ui.fonts.text,
                        area.size().x - ui.px(36)),
              {area.low.x + ui.px(9), arrow.y}, theme.text, ui.fonts.text);
    const Vec2 wing(ui.px(4), ui.px(2));
    ImGui::GetWindowDrawList()->AddTriangleFilled(
        toImGui(arrow - wing), toImGui(arrow + Vec2(wing.x, -wing.y)),
        toImGui(arrow + Vec2(0, 1.5 * wing.y)), packed(theme.muted));
    const int before = chosen;
    // On whichever side of the box has more room.
    const double below = ImGui::GetIO().DisplaySize.y - area.high.y;
    const bool opensUp = area.low.y > below;
    ImGui::SetNextWindowPos(toImGui({area.low.x, opensUp ? area.low.y : area.high.y}),
                            ImGuiCond_Always, {0, opensUp ? 1.0F : 0.0F});
    ImGui::SetNextWindowSizeConstraints(
        toImGui({area.size().x, 0}), toImGui({ui.px(600), std::max(below, area.low.y) - ui.px(8)}));
    if (beginPopup(ui, "list")) {
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(labels.size()));
        while (clipper.Step()) {
            for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
                ImGui::PushID(i);
                if (listItem(ui, labels[static_cast<std::size_t>(i)], i == before)) chosen = i;
                ImGui::PopID();
            }
        }
        ImGui::EndPopup();
    }
    return chosen != before;
}

}  // namespace

ImU32 packed(const Colour& colour) {
    return ImGui::GetColorU32({colour.r, colour.g, colour.b, colour.a});
}

float rowHeight(const UiContext& ui) {
    return ui.px(24);
}

float widthOf(std::string_view text, ImFont* font) {
    if (text.empty()) return 0;
    return font->CalcTextSizeA(font->FontSize, FLT_MAX, 0, text.data(), text.data() + text.size())
        .x;
}

Rect itemArea() {
    return {fromImGui(ImGui::GetItemRectMin()), fromImGui(ImGui::GetItemRectMax())};
}

bool claim(const char* id, Vec2 size) {
    if (size.x <= 0) size.x = ImGui::GetContentRegionAvail().x;
    return ImGui::InvisibleButton(*id ? id : "item", toImGui(glm::max(size, 1.0)));
}

// A long box is two ends and a plain middle. ImGui would make a fan of slivers, which a software
// driver fills several times more slowly.
void paintBox(const Rect& area, const Colour& colour, double radius) {
    const auto fill = [&](double left, double right, ImDrawFlags corners) {
        ImGui::GetWindowDrawList()->AddRectFilled(toImGui({left, area.low.y}),
                                                  toImGui({right, area.high.y}), packed(colour),
                                                  static_cast<float>(radius), corners);
    };
    const double first = std::ceil(area.low.x + radius + 1),
                 last = std::floor(area.high.x - radius - 1);
    if (radius <= 0 || last - first < 4 * radius)
        return fill(area.low.x, area.high.x, ImDrawFlags_RoundCornersAll);
    fill(area.low.x, first, ImDrawFlags_RoundCornersLeft);
    fill(first, last, ImDrawFlags_RoundCornersNone);
    fill(last, area.high.x, ImDrawFlags_RoundCornersRight);
}

void paintText(std::string_view text, const Vec2& at, const Colour& colour, ImFont* font,
               Text::Align align) {
    if (text.empty()) return;
    const Vec2 corner =
        at - Vec2(widthOf(text, font) * static_cast<double>(align), font->FontSize) / 2.0;
    ImGui::GetWindowDrawList()->AddText(font, font->FontSize, toImGui(glm::floor(corner + 0.25)),
                                        packed(colour), text.data(), text.data() + text.size());
}

std::string shortened(std::string text, ImFont* font, double width) {
    if (widthOf(text, font) <= width) return text;
    const char* rest = nullptr;
    const float room = std::max(static_cast<float>(width) - widthOf("…", font), 1.0F);
    font->CalcTextSizeA(font->FontSize, room, 0, text.data(), text.data() + text.size(), &rest);
    return text.substr(0, static_cast<std::size_t>(rest - text.data())) + "…";
}

std::string brokenAtSpaces(std::string_view text, ImFont* font, float width) {
    std::string lines(text);
    float used = 0;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(" \n", start), text.size());
        const float word = widthOf(text.substr(start, end - start), font);
        if (start > 0 && (text[start - 1] == '\n' || used + word > width)) {
            lines[start - 1] = '\n';
            used = 0;
        }
        used += word + widthOf(" ", font);
        start = end + 1;
    }
    return lines;
}

void paragraph(std::string_view text, const Colour& colour, ImFont* font) {
    if (text.empty()) return;
    ImGui::PushFont(font ? font : ImGui::GetFont());
    ImGui::PushStyleColor(ImGuiCol_Text, {colour.r, colour.g, colour.b, colour.a});
    // ImGui is left to break only a word that is wider than the panel.
    const std::string lines =
        brokenAtSpaces(text, ImGui::GetFont(), ImGui::GetContentRegionAvail().x - 1);
    ImGui::PushTextWrapPos(0);
    ImGui::TextUnformatted(lines.data(), lines.data() + lines.size());
    ImGui::PopTextWrapPos();
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void tooltip(const UiContext& ui, std::string_view text) {
    if (!ImGui::IsItemHovered() || ImGui::IsAnyItemActive() || text.empty()) return;
    ImGui::BeginTooltip();
    const std::string lines = brokenAtSpaces(text, ImGui::GetFont(), ui.px(360));
    ImGui::PushTextWrapPos(ui.px(380));
    ImGui::TextUnformatted(lines.data(), lines.data() + lines.size());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

void label(const UiContext& ui, std::string_view text, const Colour& colour) {
    const float width = std::max(ui.px(62), widthOf(text, ui.fonts.text) + ui.px(8));
    ImGui::Dummy({width, rowHeight(ui)});
    paintText(text, {itemArea().low.x, itemArea().centre().y}, colour, ui.fonts.text);
    ImGui::SameLine(0, 0);
}

float buttonWidth(const UiContext& ui, std::string_view text) {
    return std::ceil(widthOf(text, ui.fonts.text)) + ui.px(20);
}

bool button(const UiContext& ui, std::string_view text, float width, bool emphasised) {
    const Theme& theme = ui.theme();
    if (width == 0) width = std::min(buttonWidth(ui, text), ImGui::GetContentRegionAvail().x);
    const TextId id(text);
    const bool clicked = claim("", {width, rowHeight(ui)});
    const Colour fill = emphasised ? glm::mix(theme.control, theme.side, 0.3F)
                                   : glm::mix(theme.control, theme.controlActive, 0.5F);
    paintBox(itemArea(), hoverShade(ui, fill), ui.px(5));
    paintText(shortened(std::string(text), ui.fonts.text, itemArea().size().x - ui.px(6)),
              itemArea().centre(), theme.text, ui.fonts.text, Text::Align::Centre);
    return clicked;
}

void sameLineIfRoom(float width) {
    const float edge = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    if (ImGui::GetItemRectMax().x + ImGui::GetStyle().ItemSpacing.x + width <= edge)
        ImGui::SameLine();
}

bool checkbox(const UiContext& ui, std::string_view text, bool& on) {
    const Theme& theme = ui.theme();
    const double side = ui.px(16), gap = text.empty() ? 0 : ui.px(7);
    const TextId id(text);
    const bool clicked = claim("", {side + gap + widthOf(text, ui.fonts.text), rowHeight(ui)});
    const Vec2 corner(itemArea().low.x, itemArea().centre().y - side / 2);
    paintBox({corner, corner + side},
             hoverShade(ui, on ? theme.controlActive
                               : glm::mix(theme.control, theme.controlActive, 0.35F)),
             ui.px(4));
    if (on) {
        const std::array tick{toImGui(corner + side * Vec2(0.24, 0.52)),
                              toImGui(corner + side * Vec2(0.43, 0.71)),
                              toImGui(corner + side * Vec2(0.77, 0.29))};
        ImGui::GetWindowDrawList()->AddPolyline(tick.data(), 3, packed(theme.text), 0,
                                                1.8F * static_cast<float>(ui.scale));
    }
    paintText(text, corner + Vec2(side + gap, side / 2), on ? theme.text : theme.muted,
              ui.fonts.text);
    on ^= clicked;
    return clicked;
}

bool chooser(const UiContext& ui, const char* id, const std::vector<std::string>& labels,
             int& chosen) {
    constexpr std::size_t mostSegments = 6;
    double spare = labels.size() > mostSegments ? 0 : ImGui::GetContentRegionAvail().x;
    for (std::size_t i = 0; i < labels.size() && spare > 0; ++i)
        spare -= widthOf(labels[i], ui.fonts.text);
    ImGui::PushID(id);
    const bool fits = spare >= ui.px(14) * static_cast<double>(labels.size());
    const bool changed = fits ? segments(ui, labels, chosen, spare) : dropDown(ui, labels, chosen);
    ImGui::PopID();
    return changed;
}

bool listItem(const UiContext& ui, std::string_view text, bool selected, std::string_view note) {
    const TextId id(text);
    const double wanted = widthOf(text, ui.fonts.text) +
                          (note.empty() ? 0 : widthOf(note, ui.fonts.small) + ui.px(28));
    const Vec2 start = fromImGui(ImGui::GetCursorScreenPos());
    const double room = ImGui::GetContentRegionAvail().x, height = ui.px(20);
    // A menu grows to fit its widest line.
    ImGui::Dummy(toImGui({std::min<double>(wanted, ui.px(560)), height}));
    ImGui::SetCursorScreenPos(toImGui(start));
    const bool clicked = ImGui::Selectable("##item", selected, 0, toImGui({0, height}));
    const double middle = start.y + height / 2;
    paintText(shortened(std::string(text), ui.fonts.text, room - widthOf(note, ui.fonts.small) + 1),
              {start.x, middle}, ui.theme().text, ui.fonts.text);
    paintText(note, {start.x + room, middle}, ui.theme().muted, ui.fonts.small, Text::Align::Right);
    return clicked;
}

void beginPanel(const char* id, const Rect& area, Vec2 padding, bool scrolls) {
    ImGui::SetNextWindowPos(toImGui(area.low));
    ImGui::SetNextWindowSize(toImGui(glm::max(area.size(), 1.0)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, toImGui(padding));
    constexpr ImGuiWindowFlags fixed = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                       ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                                       ImGuiWindowFlags_NoBringToFrontOnFocus |
                                       ImGuiWindowFlags_NoFocusOnAppearing;
    constexpr ImGuiWindowFlags still =
        ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
    ImGui::Begin(id, nullptr, fixed | (scrolls ? 0 : still));
    ImGui::PopStyleVar();
}

bool beginPopup(const UiContext& ui, const char* id) {
    if (!ImGui::BeginPopup(id)) return false;
    if (ui.pressedEscape) ImGui::CloseCurrentPopup();
    return true;
}

bool beginDialog(UiContext& ui, const char* title, bool& open, double width) {
    if (open && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    if (!ImGui::IsPopupOpen(title)) return false;
    const Vec2 display = fromImGui(ImGui::GetIO().DisplaySize);
    const double wide = std::min<double>(ui.px(width), display.x);
    ImGui::SetNextWindowPos(toImGui(display / 2.0), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSizeConstraints(toImGui({wide, 0}), toImGui({wide, display.y}));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ui.px(20), ui.px(16)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    const bool shown = ImGui::BeginPopupModal(
        title, nullptr,
        ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::PopStyleVar(2);
    if (!shown) return false;
    // What is behind it dims over a moment.
    if (ImGui::IsWindowAppearing()) ui.stillMoving(0.2);
    ui.inDialog = true;

    ImGui::Dummy({ImGui::GetContentRegionAvail().x - rowHeight(ui), rowHeight(ui)});
    paintText(title, {itemArea().low.x, itemArea().centre().y}, ui.theme().text, ui.fonts.bold);
    ImGui::SameLine(0, 0);
    if (button(ui, "×", rowHeight(ui)) || ui.pressedEscape) open = false;
    if (!open) ImGui::CloseCurrentPopup();
    ImGui::Spacing();
    return true;
}

}  // namespace frusta
