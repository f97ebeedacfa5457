#include "ui/number_widgets.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/numbers.h"

namespace frusta {
namespace {

// Only one number is ever in hand.
struct Grip {
    ImGuiID typing = 0;
    int framesTyping = 0;
    std::array<char, 64> text{};
    // As they were when the button went down.
    double value = 0, reach = 0;
    Span span;
    bool moved = false;
};

struct TextDraft {
    ImGuiID id = 0;
    std::vector<char> text;
};

double snappedAs(Field::Unit unit, double value, double grain) {
    return unit == Field::Unit::Whole ? std::round(value) : snapped(value, grain);
}

double shareOf(double value, const Span& span) {
    const double share = span.logarithmic
                             ? std::log(value / span.low) / std::log(span.high / span.low)
                             : (value - span.low) / (span.high - span.low);
    return share > 0 ? std::min(share, 1.0) : 0;
}

double valueAt(double share, const Span& span, Field::Unit unit) {
    const double value = span.logarithmic ? span.low * std::pow(span.high / span.low, share)
                                          : span.low + share * (span.high - span.low);
    const double fineness = span.logarithmic ? value / 100 : (span.high - span.low) / 200;
    return std::clamp(snappedAs(unit, value, fineness), span.low, std::max(span.low, span.high));
}

void startTyping(Grip& grip, ImGuiID id, double value) {
    grip.typing = id;
    grip.framesTyping = 0;
    grip.text = {};
    exactText(value).copy(grip.text.data(), grip.text.size() - 1);
}

NumberResponse type(UiContext& ui, Grip& grip, Vec2 size, double value, Field::Unit unit) {
    const auto padding = static_cast<float>(size.y - ui.fonts.mono->FontSize) / 2;
    ImGui::PushFont(ui.fonts.mono);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ui.px(3), std::max(padding, 0.0F)});
    ImGui::PushID(static_cast<int>(grip.typing));
    if (grip.framesTyping++ == 0) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(static_cast<float>(size.x));
    ImGui::InputText("##typed", grip.text.data(), grip.text.size(),
                     ImGuiInputTextFlags_AutoSelectAll);
    ImGui::PopID();
    ImGui::PopStyleVar();
    ImGui::PopFont();
    // ImGui takes a frame or two to give it the keyboard.
    if (grip.framesTyping <= 3) ui.wakeIn(0);
    if (ImGui::IsItemActive() || (grip.framesTyping <= 3 && !ImGui::IsItemDeactivated())) {
        return {.engaged = true};
    }
    grip.typing = 0;
    const std::string_view text = grip.text.data();
    const Result<double> typed =
        unit == Field::Unit::Degrees ? parseAngle(text) : parseNumber(text);
    if (!typed) ui.tell(typed.error().message, Message::Tone::Error);
    return typed && *typed != value ? NumberResponse{*typed} : NumberResponse{};
}

// Claims the area, and sees to typing and resetting. Gives whether the caller should follow the
// mouse.
bool handle(UiContext& ui, const char* id, Vec2 size, double value, Field::Unit unit,
            NumberResponse& response, bool& typing) {
    Grip& grip = ui.state<Grip>();
    if (size.x <= 0) size.x = ImGui::GetContentRegionAvail().x;
    typing = grip.typing == ImGui::GetID(id);
    if (typing) {
        response = type(ui, grip, size, value, unit);
        return false;
    }
    claim(id, size);
    response.engaged = ImGui::IsItemHovered() || ImGui::IsItemActive();
    response.reset = ImGui::IsItemClicked(ImGuiMouseButton_Right);
    if (ImGui::IsItemActivated()) {
        grip.value = value;
        grip.moved = false;
        if (ImGui::GetIO().KeyCtrl || ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
            startTyping(grip, ImGui::GetID(id), value);
            return false;
        }
    }
    return ImGui::IsItemActive();
}

// Four digits or so, with a decimal point that keeps its place.
std::string shownText(double value, Field::Unit unit, int width, int decimals) {
    if (unit == Field::Unit::Whole) return shortText(value, 9);
    if (unit == Field::Unit::Degrees) return steadyText(value, std::min(width - 1, 6), 1) + "°";
    return steadyText(value, width, decimals);
}

Colour trackColour(const UiContext& ui, bool engaged) {
    return glm::mix(ui.theme().control, ui.theme().controlActive, engaged ? 0.5F : 0.0F);
}

}  // namespace

NumberResponse slider(UiContext& ui, const char* id, double value, const Span& span,
                      const NumberLook& look, float width) {
    NumberResponse response;
    bool typing = false;
    Grip& grip = ui.state<Grip>();
    const bool held = handle(ui, id, {width, rowHeight(ui)}, value, look.unit, response, typing);
    if (typing) return response;
    const Rect area = itemArea(), track = area.grown(-ui.px(3));
    if (held) {
        // The span may depend on the value, so it is held too.
        if (ImGui::IsItemActivated()) grip.span = span;
        const double share =
            (ImGui::GetIO().MousePos.x - track.low.x) / std::max(track.size().x, 1.0);
        const double wanted = valueAt(std::clamp(share, 0.0, 1.0), grip.span, look.unit);
        if (wanted != value) response.value = value = wanted;
    }
    const Theme& theme = ui.theme();
    const bool lit = look.lit || response.engaged;
    const double x =
        std::round(track.low.x + track.size().x * shareOf(value, held ? grip.span : span));
    const Colour colour = faded(look.colour, look.automatic ? 0.35 : 1);
    paintBox(area, trackColour(ui, lit), ui.px(5));
    paintBox({area.low, {x + ui.px(2), area.high.y}}, faded(colour, lit ? 0.36 : 0.22), ui.px(5));
    const std::string text = shownText(value, look.unit, 7, std::abs(value) < 10 ? 3 : 2);
    // The grip fades where it passes behind the number.
    const bool behindText =
        x > area.high.x - widthOf(text, ui.fonts.mono) - ui.px(11) && x < area.high.x - ui.px(6);
    paintBox({{x - ui.px(2), track.low.y}, {x + ui.px(2), track.high.y}},
             faded(colour, behindText ? 0.3 : 1), ui.px(2));
    paintText(text, {area.high.x - ui.px(8), area.centre().y},
              look.automatic ? theme.faint : theme.text, ui.fonts.mono, Text::Align::Right);
    return response;
}

NumberResponse numberArea(UiContext& ui, const char* id, Vec2 size, double value, double reach,
                          Field::Unit unit, bool& typing) {
    NumberResponse response;
    Grip& grip = ui.state<Grip>();
    const bool held = handle(ui, id, size, value, unit, response, typing);
    if (response.engaged && !typing) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (!held) return response;
    if (reach == 0) {
        startTyping(grip, ImGui::GetID(id), value);
        return response;
    }
    if (ImGui::IsItemActivated()) grip.reach = reach;
    const double pixels = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, ui.px(2)).x / ui.scale;
    grip.moved |= pixels != 0;
    if (grip.moved && std::isfinite(grip.value)) {
        const double wanted =
            snappedAs(unit, grip.value + pixels * grip.reach / 100, grip.reach / 100);
        if (wanted != value) response.value = wanted;
    }
    return response;
}

NumberResponse numberBox(UiContext& ui, const char* id, std::string_view name, double value,
                         double reach, const NumberLook& look, float width) {
    bool typing = false;
    const NumberResponse response =
        numberArea(ui, id, {width, rowHeight(ui)}, value, reach, look.unit, typing);
    if (typing) return response;
    const Rect area = itemArea();
    const double pad = ui.px(area.size().x < ui.px(66) ? 4 : 6),
                 letter = widthOf("0", ui.fonts.mono);
    const double room = area.size().x - 2 * pad - widthOf(name, ui.fonts.small);
    // The name gives way before the number does.
    const bool named = room >= 5 * letter;
    const int letters =
        std::clamp(static_cast<int>((named ? room : area.size().x - pad) / letter), 4, 9);
    paintBox(area, trackColour(ui, look.lit || response.engaged), ui.px(5));
    if (named) paintText(name, {area.low.x + pad, area.centre().y}, look.colour, ui.fonts.small);
    paintText(shownText(response.value.value_or(value), look.unit, letters, reach < 0.5 ? 3 : 2),
              {area.high.x - pad, area.centre().y},
              look.automatic ? ui.theme().faint : ui.theme().text, ui.fonts.mono,
              Text::Align::Right);
    return response;
}

std::optional<std::string> textBox(UiContext& ui, const char* id, const std::string& text,
                                   float width) {
    constexpr std::size_t roomToGrow = 4096;
    TextDraft& draft = ui.state<TextDraft>();
    const ImGuiID self = ImGui::GetID(id);
    std::vector<char> letters(text.begin(), text.end());
    letters.resize(text.size() + roomToGrow);
    if (draft.id == self) letters = draft.text;
    ImGui::PushID(id);
    ImGui::SetNextItemWidth(width > 0 ? width : ImGui::GetContentRegionAvail().x);
    ImGui::InputText("##text", letters.data(), letters.size());
    ImGui::PopID();
    if (ImGui::IsItemActive()) draft = {self, letters};
    if (ImGui::IsItemActive() || draft.id != self) return std::nullopt;
    draft = {};
    return text == letters.data() ? std::nullopt : std::optional<std::string>(letters.data());
}

}  // namespace frusta
