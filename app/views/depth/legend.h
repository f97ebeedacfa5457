// The laboratory's colours, and the words, buttons and bars on its pictures.
#pragma once

#include "views/view.h"

namespace frusta {

Colour colourOf(DepthFormat format, const ViewInput& input);

// The first of the wordings that fits the width, in that style, on a plate of the view's colour.
// Gives the area that it covers.
Rect drawPlate(DrawList& list, const ViewInput& input, Text style,
               const std::vector<std::string>& wordings, double width);

// Something to click in a view of the window, with its top left corner at `at`.
struct Chip {
    std::string text;
    Vec2 at{0};
    bool raised = true;

    Rect area(double scale) const;
};
// `handle` says what a click does.
void addChip(View& view, const ViewInput& input, const Chip& chip, Handle handle);

// Makes a click anywhere in the area the handle's.
void addClickable(View& view, const ViewInput& input, const Rect& area, Handle handle);

struct LegendMark {
    // Along the bar, from 0 to 1.
    double share = 0;
    std::string text;
    Colour colour{1};
};

// Before scaling, with its marks.
inline constexpr double legendHeight = 28;

// A bar along the top of the area. A mark that finds no room is left out, so put the most
// important first.
void drawLegend(DrawList& list, const ViewInput& input, const Rect& area,
                const std::function<Colour(double share)>& colourAt,
                const std::vector<LegendMark>& marks);

}  // namespace frusta
