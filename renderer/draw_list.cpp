#include "renderer/draw_list.h"

#include <algorithm>

namespace frusta {
namespace {

bool isSameFlatShape(const Layer& a, const Layer& b) {
    const auto equalsB = [&]<typename Kind>(const Kind& shape) {
        if constexpr (std::equality_comparable<Kind>) {
            const Kind* other = std::get_if<Kind>(&b);
            return other && *other == shape;
        }
        return false;
    };
    return std::visit(equalsB, a);
}

}  // namespace

bool areSameFlatShapes(const DrawList& a, const DrawList& b) {
    return a.size == b.size && a.background == b.background &&
           std::ranges::equal(a.layers, b.layers, isSameFlatShape);
}

}  // namespace frusta
