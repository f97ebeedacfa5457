// transforms.json, as NeRF, instant-ngp and nerfstudio write it.
#include <cmath>

#include "io/cameras/cameras.h"
#include "io/cameras/readers.h"
#include "io/image_reader.h"
#include "model/words.h"

namespace frusta {
namespace {

// A frame's own values come before the file's.
struct Frame {
    const Node &own, &file;

    const Node& operator[](std::string_view key) const { return own[key] ? own[key] : file[key]; }
    double number(std::string_view key, double otherwise) const {
        return own.number(key, file.number(key, otherwise));
    }

    // From the focal length or the whole angle, along one axis.
    std::optional<double> focal(const char* length, const char* angle, double pixels) const {
        for (const Node* node : {&own, &file}) {
            if ((*node)[length]) return node->number(length);
            if (!(*node)[angle]) continue;
            const double radians = node->number(angle);
            if (radians <= 0 || radians >= pi) {
                refuse("{} is {}, but must be in radians, between 0 and π", angle, radians);
            }
            return pixels / 2 / std::tan(radians / 2);
        }
        return std::nullopt;
    }
};

Distortion distortionOf(const Frame& frame) {
    const std::string_view model = frame["camera_model"].text();
    if (model.starts_with("EQUIRECT") || model.starts_with("ORTHO") || model.starts_with("OMNI") ||
        model.starts_with("VR180")) {
        refuse("camera_model {} is no pinhole", quote(model));
    }
    const auto term = [&](const char* key) { return frame.number(key, 0); };
    const Distortion terms = polynomialDistortion({term("k1"), term("k2"), term("k3"), term("k4")},
                                                  {term("p1"), term("p2")});
    const bool* flag = frame["is_fisheye"].as<bool>();
    const bool isFisheye = (flag && *flag) || model.find("FISHEYE") != std::string_view::npos;
    return isFisheye ? fisheyeDistortion(terms) : terms;
}

NamedCamera nerfCamera(const Input& input, const Node& root, const Node& node) {
    const Frame frame{node, root};
    const std::string_view name = node["file_path"].text();
    const std::string photo = name.empty() ? "" : photoNamed(input, name, {""});
    std::optional<Size> size = input.options.size;
    if (frame["w"] && frame["h"]) size = imageSize(frame.number("w", 0), frame.number("h", 0));
    if (!size && !photo.empty()) size = sizeOfPicture(photo);
    // NeRF's own pictures are 800 square.
    const Vec2 pixels =
        size ? Vec2(*size) : 2.0 * Vec2(frame.number("cx", 400), frame.number("cy", 400));

    const std::optional<double> fx = frame.focal("fl_x", "camera_angle_x", pixels.x);
    const std::optional<double> fy = frame.focal("fl_y", "camera_angle_y", pixels.y);
    if (!fx && !fy) refuse("it has neither fl_x nor camera_angle_x");
    const Intrinsics k{fx.value_or(fy.value_or(0)), fy.value_or(fx.value_or(0)),
                       frame.number("cx", pixels.x / 2) - 0.5,
                       frame.number("cy", pixels.y / 2) - 0.5};
    NamedCamera camera = calibratedCamera(input, k, size, distortionOf(frame));
    place(camera, matrixByRows(node["transform_matrix"].asNumbers("transform_matrix")), Axes::Gl);
    camera.name = name;
    camera.photoPath = photo;
    return camera;
}

}  // namespace

std::optional<OpenedFile> readNerf(Input& input) {
    const Node& root = input.json();
    const Node::List& frames = root["frames"].items();
    const bool isNerf = root["camera_angle_x"] || root["fl_x"] ||
                        (!frames.empty() && frames[0]["transform_matrix"]);
    if (!isNerf) return std::nullopt;
    return cameraFileOf(input, frames, nerfCamera, root);
}

}  // namespace frusta
