#include "views/depth_view.h"

#include <algorithm>

#include "model/depth_question.h"
#include "renderer/fonts.h"
#include "views/depth/plots.h"
#include "views/labels.h"

namespace frusta {
namespace {

struct Plot {
    const char* tab;
    std::string (*draw)(View&, const ViewInput&, const Rect&);
};

// In the order of DepthPlot.
constexpr std::array<Plot, 5> plots{{{"Values", plotValues},
                                     {"Resolution", plotResolution},
                                     {"Raw", plotBuffer},
                                     {"Linear", plotBuffer},
                                     {"Table", plotTable}}};

// Along the top of the area. Gives the height that they take.
double addTabs(View& view, const ViewInput& input, const Rect& area) {
    const double scale = input.scale, size = 11.5 * scale, padding = 7 * scale, height = 20 * scale;
    if (area.size().x < 250 * scale || area.size().y < 185 * scale) return 0;
    double left = area.low.x;
    for (std::size_t i = 0; i < plots.size(); ++i) {
        const auto plot = static_cast<DepthPlot>(i);
        const double width = textWidth(plots[i].tab, Font::Text, size) + 2 * padding;
        const Rect tab{{left, area.low.y}, {left + width, area.low.y + height}};
        const bool chosen = plot == input.document.lab.plot;
        const bool lit = chosen || (input.cursor && tab.contains(*input.cursor));
        const Theme& theme = input.theme();
        if (lit) view.list.add(Box{tab, chosen ? theme.controlActive : theme.control, 4 * scale});
        view.list.add(Text{plots[i].tab, tab.centre(), lit ? theme.text : theme.muted, size,
                           Font::Text, Text::Align::Centre});
        const auto choose = [plot](Document& document, const Vec2&, const Vec2&) -> Status {
            document.lab.plot = plot;
            return {};
        };
        const Vec2 half(width / 2 - padding, 0);
        view.handles.push_back(
            {"depth-plot", {tab.centre() - half, tab.centre() + half}, choose, true});
        left += width + scale;
    }
    return height + 5 * scale;
}

// In smaller letters if need be, to keep to one line.
void addSentence(DrawList& list, const ViewInput& input, const std::string& words,
                 const Rect& line) {
    double size = 12 * input.scale;
    while (size > 9 * input.scale && textWidth(words, Font::Text, size) > line.size().x) {
        size -= 0.5 * input.scale;
    }
    if (textWidth(words, Font::Text, size) > line.size().x) return;
    list.add(Text{words, {line.low.x, line.centre().y}, input.theme().muted, size});
}

}  // namespace

View depthView(const ViewInput& input) {
    View view = blankView(input);
    if (const std::optional<std::string> fault = depthFault(input.analysis)) {
        Labels(view.list, input).notice(*fault, input.theme().text);
        return view;
    }
    const double scale = input.scale;
    const double margin = input.size.y > 300 * scale ? 14 : 5;
    const Rect free = input.freeArea();
    Rect area{free.low + Vec2(12, input.titleHeight > 0 ? 3 : margin) * scale,
              free.high - Vec2(12, margin) * scale};
    if (input.interactive) area.low.y += addTabs(view, input, area);
    const Rect lastLine{{area.low.x, area.high.y - 18 * scale}, area.high};
    const bool hasSentence = input.guides() && area.size().y > 90 * scale;
    if (hasSentence) area.high.y = lastLine.low.y - margin / 3 * scale;
    if (area.size().x < 60 * scale || area.size().y < 40 * scale) return view;

    const Plot& plot = plots.at(static_cast<std::size_t>(input.document.lab.plot));
    const std::string sentence = plot.draw(view, input, area);
    if (hasSentence) addSentence(view.list, input, sentence, lastLine);
    return view;
}

}  // namespace frusta
