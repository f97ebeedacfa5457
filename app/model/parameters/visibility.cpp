#include "model/parameters/row.h"
#include "model/parameters/tables.h"

namespace frusta {

void addVisibilityParameters(std::vector<Parameter>& table) {
    constexpr Section section = Section::Visibility;
    Row(table, section, "cull", "cull", "Which faces are thrown away.")
        .choice(MEMBER(visibility.cull), "none:None|back:Back|front:Front");
    Row(table, section, "front-face", "front", "The winding, in the picture, of a front face.")
        .choice(MEMBER(visibility.frontFace), "ccw:CCW|cw:CW");
    Row(table, section, "depth-test", "Depth test", "Compare each fragment with the depth buffer.")
        .toggle(MEMBER(visibility.depthTest));
    Row(table, section, "depth-write", "Depth write", "Store the depth of fragments that pass.")
        .toggle(MEMBER(visibility.depthWrite));
    Row(table, section, "depth-clamp", "Depth clamp",
        "Clamp depth instead of clipping at near and far.")
        .toggle(MEMBER(visibility.depthClamp));
    Row(table, section, "depth-func", "function",
        "The depth test; auto is less, or greater under reversed Z.")
        .choice(
            "never|less|equal|lequal|greater|notequal|gequal|always",
            [](const Document& d) {
                const DepthFunction function = d.visibility.functionFor(d.convention.reversedZ);
                return Value{
                    {static_cast<double>(function)}, {}, d.visibility.depthFunction.has_value()};
            },
            [](Document& d, const Value& value) -> Status {
                d.visibility.depthFunction.reset();
                if (value.isSet) {
                    const int index = static_cast<int>(value.numbers[0]);
                    d.visibility.depthFunction = static_cast<DepthFunction>(index);
                }
                return {};
            })
        .unsetWord("auto");
    Row(table, section, "clear-depth", "clear",
        "What the depth buffer is cleared to; auto is 1, or 0 under reversed Z.")
        .number(MEMBER(visibility.clearDepth), "V", 1)
        .unsetWord("auto")
        .whileUnset([](const Document& d) {
            return std::vector{d.visibility.clearDepthFor(d.convention.reversedZ)};
        })
        .within(0, 1)
        .slider(0, 1);
    Row(table, section, "depth-range", "range", "As glDepthRange.")
        .numbers(MEMBER(visibility.depthRange), "N,F")
        .within(0, 1);
    Row(table, section, "polygon-offset", "offset", "As glPolygonOffset.")
        .numbers(MEMBER(visibility.polygonOffset), "FACTOR,UNITS")
        .within(-1e9, 1e9);
}

}  // namespace frusta
