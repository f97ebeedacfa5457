#include "cli/commands.h"
#include "io/files.h"
#include "io/scene_file.h"
#include "output/export.h"
#include "platform/headless.h"
#include "ui/viewer.h"

namespace frusta {
namespace {

Status checkPaths(const Invocation& invocation) {
    const std::optional<std::string> output = invocation.last("output");
    if (!output && !invocation.has("depth-map") && !invocation.has("save-scene")) {
        return Error{"render needs somewhere to save; add -o OUT.png"};
    }
    for (const char* option : {"depth-map", "save-scene"}) {
        const std::optional<std::string> path = invocation.last(option);
        if (path && path == output)
            return Error{"-o and --" + std::string(option) + " both name " + *path};
        if (Status status = path ? checkWritable(*path) : Status(); !status) return status;
    }
    return output ? checkPicturePath(*output) : Status();
}

Status draw(const Invocation& invocation, const Document& document) {
    const Result<std::unique_ptr<Headless>> context = Headless::open();
    if (!context) return context.error();
    Renderer renderer;
    if (const std::optional<std::string> path = invocation.last("output")) {
        const Result<std::vector<std::string>> warnings =
            savePicture(document, painterFor(renderer), *path);
        if (!warnings) return warnings.error();
        for (const std::string& warning : *warnings) warn(warning);
    }
    const std::optional<std::string> depthMap = invocation.last("depth-map");
    return depthMap ? saveDepthMap(document, renderer, *depthMap) : Status();
}

Result<int> run(const Invocation& invocation) {
    const Result<Studied> studied = study(invocation, Purpose::Picture);
    if (!studied) return studied.error();
    Status status = checkPaths(invocation);
    if (status && (invocation.has("output") || invocation.has("depth-map"))) {
        status = draw(invocation, studied->document);
    }
    if (const std::optional<std::string> path = invocation.last("save-scene"); status && path) {
        status = writeBytes(*path, sceneText(studied->document, *path));
    }
    if (!status) return status.error();
    return 0;
}

}  // namespace

Command renderCommand() {
    return {"render",
            "render [FILE…] [OPTIONS] -o OUT",
            "Save a picture, with no display needed.",
            {"frusta render --view world --theme light --size 1600x900 -o frustum.png",
             "frusta render model.glb calibration.yml --transparent --no-guides -o overlay.png"},
            {{"output", "OUT", "The picture. - sends a PNG to standard output.", 'o'},
             {"depth-map", "OUT.pfm", "The distance at each pixel's centre; 0 where nothing is."},
             {"save-scene", "OUT.json", "The scene, which opens again as it is now."}},
            run};
}

}  // namespace frusta
