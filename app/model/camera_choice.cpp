#include "model/camera_choice.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "model/by_hand.h"
#include "model/numbers.h"

namespace frusta {
namespace {

std::string namesOf(const std::vector<NamedCamera>& cameras) {
    constexpr std::size_t most = 6;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < std::min(most, cameras.size()); ++i) {
        names.push_back(quote(cameras[i].name));
    }
    return joined(names, ", ") + (cameras.size() > most ? ", …" : "");
}

}  // namespace

void lookThrough(Document& document, std::size_t camera) {
    const NamedCamera& chosen = document.sources.cameraFile->cameras.at(camera);
    document.sources.camera = camera;
    const LensSettings before = editLens(document);
    document.lens = chosen.lens;
    if (!chosen.hasClipPlanes && before.nearDistance > 0) {
        setNear(document.lens, before.nearDistance);
        setFar(document.lens, before.farDistance());
    }
    editPose(document) = chosen.pose;
    document.size = chosen.size;
}

Status chooseCamera(Document& document, std::string_view name) {
    if (!document.sources.cameraFile) {
        return Error{"there is no camera " + quote(name) + ", because no file holds any"};
    }
    const std::vector<NamedCamera>& cameras = document.sources.cameraFile->cameras;
    auto index = static_cast<std::size_t>(std::ranges::find(cameras, name, &NamedCamera::name) -
                                          cameras.begin());
    const char* end = name.data() + name.size();
    if (index == cameras.size() && std::from_chars(name.data(), end, index).ptr != end) {
        index = cameras.size();
    }
    if (index >= cameras.size()) {
        return Error{fmt::format("{} has no camera {}; take one of {}, or an index from 0 to {}",
                                 document.sources.cameraFile->path, quote(name), namesOf(cameras),
                                 cameras.size() - 1)};
    }
    lookThrough(document, index);
    return {};
}

Status chooseReading(Document& document, std::size_t reading) {
    if (!document.sources.pasted) return Error{"no file holds a printed matrix"};
    const std::vector<CameraReading>& readings = document.sources.pasted->readings;
    if (reading >= readings.size()) {
        return Error{fmt::format("there is no reading {}; take one from 0 to {}", reading,
                                 readings.size() - 1)};
    }
    const CameraReading& chosen = readings[reading];
    document.sources.reading = reading;
    if (chosen.lens) editLens(document) = *chosen.lens;
    if (chosen.pose) editPose(document) = *chosen.pose;
    if (chosen.convention) {
        // A view alone says nothing of depth.
        if (chosen.lens || chosen.projection) document.convention = *chosen.convention;
        document.convention.handed = chosen.convention->handed;
    }
    if (chosen.size) document.size = chosen.size;
    if (chosen.projection) document.projection = chosen.projection;
    if (chosen.view) document.view = chosen.view;
    return {};
}

}  // namespace frusta
