// Gaussian splatting's cameras.json.
#include "io/cameras/cameras.h"
#include "io/cameras/readers.h"

namespace frusta {
namespace {

NamedCamera splattingCamera(const Input& input, const Node& node) {
    const Size size = imageSize(node.number("width"), node.number("height"));
    const Vec2 middle = Vec2(size - 1) / 2.0;
    NamedCamera camera =
        calibratedCamera(input, {node.number("fx"), node.number("fy"), middle.x, middle.y}, size);
    const std::vector<double> at = node.numbers("position", 3);
    place(camera, translation({at[0], at[1], at[2]}) * matrixByRows(node.numbers("rotation", 9)),
          Axes::Cv);
    camera.name = node["img_name"].text();
    camera.photoPath = photoNamed(input, camera.name, {"images"});
    return camera;
}

}  // namespace

std::optional<OpenedFile> readSplatting(Input& input) {
    const Node::List& list = input.json().items();
    if (list.empty() || !(list[0]["fx"] || list[0]["img_name"])) return std::nullopt;
    return cameraFileOf(input, list, splattingCamera);
}

}  // namespace frusta
