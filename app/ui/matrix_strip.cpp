#include "ui/matrix_strip.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/numbers.h"
#include "ui/call_line.h"
#include "ui/matrix_block.h"
#include "ui/widgets.h"

namespace frusta {
namespace {

struct Strip {
    MatrixId first = MatrixId::Projection, second = MatrixId::View;
    std::optional<MatrixCell> hovered;
};

struct Hint {
    std::string subject, words;
    std::vector<std::string> formulas;
};

std::vector<std::vector<double>> rowsOf(const PointTrace& trace) {
    const auto all = [](auto vector) {
        // A point on the view axis is left a rounding error off it.
        const double noise =
            1e-14 * std::max(std::abs(vector.z), std::abs(vector[vector.length() - 1]));
        for (int i = 0; i < 2; ++i) vector[i] = std::abs(vector[i]) < noise ? 0 : vector[i];
        return std::vector<double>(&vector[0], &vector[0] + vector.length());
    };
    if (!trace.image) return {all(trace.world), all(trace.eye), all(trace.clip), {}, {}};
    return {all(trace.world), all(trace.eye), all(trace.clip), all(trace.image->ndc),
            all(trace.image->window)};
}

void probeBlock(UiContext& ui, const Rect& area, const std::optional<Analysis>& nudge) {
    const Theme& theme = ui.theme();
    const PointTrace& probe = ui.analysis().probe;
    ImGui::SetCursorScreenPos(toImGui(area.low));
    claim("probe", area.size());
    if (ImGui::IsItemHovered()) ui.highlight({"probe"});
    const Vec2 title = area.low + Vec2(0, ui.px(11));
    const std::string verdict = probe.visible() ? "one point, every space"
                                : probe.outside.front() == Side::Behind
                                    ? "behind the eye"
                                    : fmt::format("outside {}", nameOf(probe.outside.front()));
    paintText("Probe", title, theme.text, ui.fonts.bold);
    paintText(verdict, title + Vec2(ui.px(48), 0), probe.visible() ? theme.muted : theme.bad,
              ui.fonts.small);

    const auto rows = rowsOf(probe), moved = rowsOf(nudge ? nudge->probe : probe);
    const Vec2 step = glm::floor((area.size() - Vec2(ui.px(46), ui.px(26))) / Vec2(4, 5));
    const int letters =
        std::min(8, static_cast<int>((step.x - ui.px(3)) / widthOf("0", ui.fonts.mono)));
    Vec2 at = area.low + Vec2(0, ui.px(26) + step.y / 2);
    std::size_t row = 0;
    for (const char* space : {"world", "eye", "clip", "NDC", "window"}) {
        paintText(space, at, theme.muted, ui.fonts.small);
        if (rows[row].empty())
            paintText("none: w is 0", at + Vec2(ui.px(60), 0), theme.faint, ui.fonts.small);
        for (std::size_t i = 0; i < rows[row].size(); ++i) {
            const double value = rows[row][i];
            const bool lit = i < moved[row].size() && follows(value, moved[row][i]);
            paintText(
                std::isnan(value) ? "?" : steadyText(value, letters, row == 4 && i < 2 ? 1 : 3),
                at + Vec2(ui.px(46) + static_cast<double>(i + 1) * step.x, 0),
                lit ? highlightColour(ui) : theme.text, ui.fonts.mono, Text::Align::Right);
        }
        at.y += step.y;
        ++row;
    }
}

// Empty for a cell that has no formula.
std::string equationOf(const UiContext& ui, const MatrixCell& cell) {
    const Formula formula =
        formulaOf(cell.matrix, cell.row, cell.column, ui.session.shown(), ui.analysis());
    const std::optional<Mat4> matrix = matrixOf(cell.matrix, ui.analysis());
    if (formula.letters.empty() || !matrix) return "";
    const std::string value = shortText((*matrix)[cell.column][cell.row]);
    if (formula.numbers.empty()) return value + " = " + formula.letters;
    return fmt::format("{} = {} = {}", formula.letters, formula.numbers, value);
}

Hint hintFor(const UiContext& ui, const MatrixCell& cell) {
    const std::string subject =
        fmt::format("{} {},{}", nameOf(cell.matrix), cell.row + 1, cell.column + 1);
    const std::string equation = equationOf(ui, cell);
    if (!equation.empty()) return {subject, "", {equation}};
    const std::optional<Mat4> matrix = matrixOf(cell.matrix, ui.analysis());
    const std::string value = matrix ? exactText((*matrix)[cell.column][cell.row]) : "";
    const bool makesW =
        cell.matrix == MatrixId::Projection && cell.row == 3 && cell.column == 2 && value != "0";
    return {subject, makesW
                         ? "copies the distance into w, for the divide."
                         : "is " + value +
                               (cell.matrix <= MatrixId::View ? ". Click to type another." : ".")};
}

Hint hintFor(const UiContext& ui, const std::optional<Analysis>& nudge) {
    const Analysis& analysis = ui.analysis();
    const Parameter* parameter = findParameter(ui.highlighted.parameter);
    if (!parameter && !analysis.hasFrustum()) {
        return {analysis.eyeFromClip ? "V" : "P",
                "is singular: it flattens space, so it has no inverse and no frustum."};
    }
    if (!parameter) return {"", "Point at a slider or a cell to see what it does."};
    Hint hint{parameter->label.empty() ? parameter->name : parameter->label, parameter->help};
    for (int i = 0; nudge && i < 16; ++i) {
        const MatrixCell cell{MatrixId::Projection, i / 4, i % 4};
        if (!follows(analysis.camera.clipFromEye[cell.column][cell.row],
                     nudge->camera.clipFromEye[cell.column][cell.row]))
            continue;
        if (std::string equation = equationOf(ui, cell); !equation.empty())
            hint.formulas.push_back(std::move(equation));
    }
    return hint;
}

// Formulas come before words, where there is not room for all.
void paintHint(const UiContext& ui, const Rect& area, const Hint& hint, const Colour& colour) {
    const Theme& theme = ui.theme();
    paintBox(area, faded(theme.control, hint.subject.empty() ? 0.45 : 1), ui.px(6));
    Vec2 pen(area.low.x + ui.px(12), area.centre().y);
    const double end = area.high.x - ui.px(10), gap = ui.px(22);
    paintText(hint.subject, pen, colour, ui.fonts.bold);
    if (!hint.subject.empty()) pen.x += widthOf(hint.subject, ui.fonts.bold) + ui.px(12);

    double wanted = widthOf(hint.words, ui.fonts.text);
    for (const std::string& formula : hint.formulas)
        wanted += gap + widthOf(formula, ui.fonts.mono);
    if (!hint.words.empty() && (hint.formulas.empty() || pen.x + wanted <= end)) {
        ImFont* font = pen.x + wanted <= end ? ui.fonts.text : ui.fonts.small;
        paintText(shortened(hint.words, font, end - pen.x), pen,
                  hint.subject.empty() ? theme.faint : theme.muted, font);
        pen.x += widthOf(hint.words, font) + gap;
    }
    for (const std::string& formula : hint.formulas) {
        const bool fits = pen.x + widthOf(formula, ui.fonts.mono) <= end;
        if (!fits && &formula != &hint.formulas.front()) break;
        ImFont* font = fits ? ui.fonts.mono : ui.fonts.small;
        paintText(shortened(formula, font, end - pen.x), pen, theme.text, font);
        pen.x += widthOf(formula, font) + gap;
    }
}

// Gives the height that it took.
double topLine(UiContext& ui, const Rect& area) {
    constexpr const char* copy = "Copy as…";
    const double width = widthOf(copy, ui.fonts.small) + ui.px(12);
    ImGui::SetCursorScreenPos(toImGui({area.high.x - width, area.low.y}));
    if (claim("copy", {width, ui.px(20)})) ImGui::OpenPopup("copy camera");
    paintBox(itemArea(), faded(ui.theme().control, ImGui::IsItemHovered() ? 1 : 0), ui.px(5));
    paintText(copy, itemArea().centre(), ui.theme().muted, ui.fonts.small, Text::Align::Centre);
    if (beginPopup(ui, "copy camera")) {
        copyCameraItems(ui);
        ImGui::EndPopup();
    }
    return callLine(ui, {area.low, area.high - Vec2(width, 0)});
}

}  // namespace

void matrixStrip(UiContext& ui, const Rect& area) {
    using enum MatrixId;
    Strip& strip = ui.state<Strip>();
    beginPanel("strip", area, {0, 0});
    const bool roomy = area.size().y > ui.px(250);
    const double gap = ui.px(roomy ? 10 : 6);
    Rect rest{area.low + Vec2(ui.px(14), gap), area.high - Vec2(ui.px(14), gap + ui.px(2))};
    rest.low.y += topLine(ui, rest) + gap;
    paintBox({rest.low, {rest.high.x, rest.low.y + 1}}, ui.theme().control, 0);
    rest.low.y += gap;
    const Rect hintArea{{rest.low.x, rest.high.y - ui.px(roomy ? 36 : 28)}, rest.high};
    rest.high.y = hintArea.low.y - gap;

    const std::optional<Analysis> nudge =
        strip.hovered ? std::nullopt : nudged(ui.session.shown(), ui.highlighted.parameter);
    const bool wide = rest.size().x > ui.px(720);
    const double between = ui.px(wide ? 22 : 12), count = wide ? 2 : 1;
    const double width = std::floor((rest.size().x - count * between - ui.px(36)) / (count + 1));
    const auto next = [&] {
        const Rect block{rest.low, {rest.low.x + width, rest.high.y}};
        rest.low.x += width + between;
        return block;
    };
    strip.hovered =
        matrixBlock(ui, next(),
                    wide ? std::vector{Projection, InverseProjection}
                         : std::vector{Projection, View, ViewProjection, InverseProjection},
                    strip.first, nudge);
    if (const auto cell = wide
                              ? matrixBlock(ui, next(), {View, ViewProjection}, strip.second, nudge)
                              : std::nullopt) {
        strip.hovered = cell;
    }
    probeBlock(ui, rest, nudge);

    if (const std::optional<MatrixCell>& cell = strip.hovered) {
        std::vector<std::string> names =
            formulaOf(cell->matrix, cell->row, cell->column, ui.session.shown(), ui.analysis())
                .parameters;
        names.resize(2);
        ui.highlight({names[0], names[1]});
        paintHint(ui, hintArea, hintFor(ui, *cell), ui.theme().text);
    } else {
        paintHint(ui, hintArea, hintFor(ui, nudge), highlightColour(ui));
    }
    ImGui::End();
}

}  // namespace frusta
