// Open3D's PinholeCameraIntrinsic, PinholeCameraParameters and PinholeCameraTrajectory. Their
// matrices are by columns.
#include "io/cameras/cameras.h"
#include "io/cameras/readers.h"

namespace frusta {
namespace {

NamedCamera open3dCamera(const Input& input, const Node& node) {
    const Node& lens = node["intrinsic"] ? node["intrinsic"] : node;
    const std::vector<double> k = lens.numbers("intrinsic_matrix", 9);
    NamedCamera camera = calibratedCamera(
        input, intrinsicsFrom(std::array{k[0], k[3], k[6], k[1], k[4], k[7], k[2], k[5], k[8]}),
        imageSize(lens.number("width"), lens.number("height")));
    if (node["extrinsic"]) {
        const Mat4 matrix = glm::transpose(matrixByRows(node.numbers("extrinsic", 16)));
        checkLastRow(matrix, "extrinsic");
        place(camera, {Mat3(matrix), matrix[3]});
    }
    return camera;
}

// Others use the same key for K by rows, where cx comes third.
bool hasColumns(const Node& lens) {
    const Node::List& k = lens["intrinsic_matrix"].items();
    return k.size() == 9 && k[2].as<double>() && *k[2].as<double>() == 0;
}

}  // namespace

std::optional<OpenedFile> readOpen3d(Input& input) {
    const Node& root = input.json();
    const Node::List& list = root["parameters"].items();
    const Node& first = list.empty() ? root : list[0];
    const bool isOpen3d = root["class_name"].text().starts_with("PinholeCamera") ||
                          hasColumns(first) || hasColumns(first["intrinsic"]);
    if (!isOpen3d) return std::nullopt;
    const std::span<const Node> nodes = root["parameters"] ? std::span(list) : std::span(&root, 1);
    return cameraFileOf(input, nodes, open3dCamera);
}

}  // namespace frusta
