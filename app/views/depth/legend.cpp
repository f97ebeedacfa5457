#include "views/depth/legend.h"

#include <algorithm>
#include <cmath>

#include "renderer/fonts.h"

namespace frusta {
namespace {

constexpr double chipTextSize = 11.5;

}  // namespace

Colour colourOf(DepthFormat format, const ViewInput& input) {
    const Theme& theme = input.theme();
    const Colour pink = glm::mix(theme.x, theme.farPlane, 0.42F);
    return std::array{pink, theme.z, theme.good}.at(static_cast<std::size_t>(format));
}

Rect drawPlate(DrawList& list, const ViewInput& input, Text style,
               const std::vector<std::string>& wordings, double width) {
    for (const std::string& wording : wordings) {
        style.text = wording;
        const Rect letters = areaOf(style);
        if (letters.size().x > width) continue;
        const Vec2 half(letters.size().x / 2 + 4 * input.scale, 0.66 * style.size);
        const Vec2 centre(letters.centre().x, style.at.y);
        const Rect plate{centre - half, centre + half};
        list.add(Box{plate, faded(input.theme().view, 0.92), 3 * input.scale});
        list.add(std::move(style));
        return plate;
    }
    return {};
}

Rect Chip::area(double scale) const {
    return {at,
            at + Vec2(textWidth(text, Font::Text, chipTextSize * scale) + 14 * scale, 20 * scale)};
}

void addChip(View& view, const ViewInput& input, const Chip& chip, Handle handle) {
    const Theme& theme = input.theme();
    const Rect area = chip.area(input.scale);
    const bool lit = chip.raised || (input.cursor && area.contains(*input.cursor));
    if (lit) {
        view.list.add(
            Box{area, chip.raised ? theme.controlActive : theme.control, 4 * input.scale});
    }
    view.list.add(Text{chip.text, area.centre(), lit ? theme.text : theme.muted,
                       chipTextSize * input.scale, Font::Text, Text::Align::Centre});
    addClickable(view, input, area, std::move(handle));
}

void addClickable(View& view, const ViewInput& input, const Rect& area, Handle handle) {
    // The mouse must come near a handle's line, so the line goes to and fro.
    const double step = 8 * input.scale;
    const Rect inner = area.grown(-step / 2);
    const int rows = static_cast<int>(std::max(inner.size().y, 0.0) / step) + 2;
    for (int row = 0; row < rows; ++row) {
        const double y = std::lerp(inner.low.y, inner.high.y, row / (rows - 1.0));
        handle.points.insert(handle.points.end(), {{inner.low.x, y}, {inner.high.x, y}});
    }
    handle.clickOnly = true;
    view.handles.push_back(std::move(handle));
}

void drawLegend(DrawList& list, const ViewInput& input, const Rect& area,
                const std::function<Colour(double)>& colourAt,
                const std::vector<LegendMark>& marks) {
    const double scale = input.scale;
    const Rect bar{glm::round(area.low), glm::round(Vec2(area.high.x, area.low.y + 8 * scale))};
    const auto pixelOf = [&](double share) {
        return std::round(std::lerp(bar.low.x, bar.high.x, share));
    };
    list.add(Box{bar.grown(1), input.theme().grid});
    constexpr double pieces = 96;
    for (int i = 0; i < pieces; ++i) {
        list.add(Box{{{pixelOf(i / pieces), bar.low.y}, {pixelOf((i + 1) / pieces), bar.high.y}},
                     colourAt((i + 0.5) / pieces)});
    }
    std::vector<Rect> taken;
    for (const LegendMark& mark : marks) {
        if (!(mark.share > -1e-6 && mark.share < 1 + 1e-6)) continue;
        const double pixel = pixelOf(mark.share), size = 11 * scale;
        const double width = textWidth(mark.text, Font::Text, size);
        const double left = std::max(std::min(pixel - width / 2, bar.high.x - width), bar.low.x);
        const Text text{mark.text, {left, bar.high.y + 12 * scale}, mark.colour, size};
        const Rect room = areaOf(text).grown(4 * scale);
        if (std::ranges::any_of(taken, [&](const Rect& r) { return !r.within(room).empty(); })) {
            continue;
        }
        taken.push_back(room);
        list.add(Line{{{pixel, bar.high.y}, {pixel, bar.high.y + 3 * scale}}, mark.colour, scale});
        list.add(text);
    }
}

}  // namespace frusta
