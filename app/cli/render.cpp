#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <future>

#include "cli/animation_options.h"
#include "cli/commands.h"
#include "io/files.h"
#include "io/json_text.h"
#include "io/scene_file.h"
#include "output/recording.h"
#include "platform/headless.h"
#include "platform/memory.h"
#include "ui/viewer.h"

namespace frusta {
namespace {

volatile std::sig_atomic_t interruption = 0;

// Those that a failure must take away again.
std::vector<std::string> newPaths(const Invocation& invocation, const Recording* recording) {
    std::vector<std::string> paths = recording ? recording->files() : std::vector<std::string>();
    for (const char* option : {"depth-map", "save-scene"})
        paths.push_back(invocation.last(option).value_or("-"));
    std::erase_if(paths, [](const std::string& path) {
        std::error_code ignored;
        const auto type = std::filesystem::symlink_status(path, ignored).type();
        return path == "-" || type != std::filesystem::file_type::not_found;
    });
    return paths;
}

std::string savedJson(const Invocation& invocation, const Document& document) {
    return Json::object()
        .add("output", invocation.last("output"))
        .add("depth_map", invocation.last("depth-map"))
        .add("scene", invocation.last("save-scene"))
        .add("size", Vec2(imageSizeOf(document)))
        .text();
}

Status checkPaths(const Invocation& invocation) {
    std::map<std::string, std::string> optionOfPath;
    for (const char* option : {"output", "depth-map", "save-scene"}) {
        const std::optional<std::string> path = invocation.last(option);
        if (!path) continue;
        if (const auto [other, isNew] = optionOfPath.try_emplace(*path, option); !isNew) {
            return Error{fmt::format("--{} and --{} both name {}", other->second, option, *path)};
        }
        if (Status status = checkWritable(*path); !status) return status;
    }
    if (invocation.has("json") && optionOfPath.contains("-")) {
        return Error{fmt::format("--json and --{} both want standard output", optionOfPath["-"])};
    }
    if (optionOfPath.empty()) return Error{"render needs somewhere to save; add -o OUT.png"};
    return {};
}

// Ctrl+C is put off until the frame is drawn, so that the recording can clear up after itself.
Status record(Recording& recording, const Painter& painter) {
    const bool showsProgress = recording.isAnimated() && isatty(STDERR_FILENO) != 0;
    for (const int signal : {SIGINT, SIGTERM}) {
        if (recording.isAnimated()) std::signal(signal, [](int given) { interruption = given; });
    }
    Status status;
    while (status && !recording.done()) {
        if (showsProgress) fmt::print(stderr, "\rDrawing: {:3.0f}%", 100 * recording.progress());
        status =
            interruption == 0 ? recording.step(painter) : Error{"interrupted; nothing was saved"};
    }
    if (showsProgress) fmt::print(stderr, "\r{:13}\r", "");
    for (const std::string& warning : recording.warnings()) {
        if (status) warn(warning);
    }
    return status;
}

Status draw(const Invocation& invocation, const Document& document, Recording* recording) {
    const Result<std::unique_ptr<Headless>> context = Headless::open();
    if (!context) return context.error();
    Renderer renderer;
    renderer.preferFewPrograms();
    Status status = recording ? record(*recording, painterFor(renderer)) : Status();
    if (!status) return status;
    const std::optional<std::string> depthMap = invocation.last("depth-map");
    return depthMap ? saveDepthMap(document, renderer, *depthMap) : Status();
}

Result<int> runRender(const Invocation& invocation) {
    preferHugePages();
    // The driver takes as long to load as a large model takes to read, so they go together.
    std::future<void> driver = std::async(std::launch::async, Headless::loadDriver);
    const Result<Document> given = documentOf(invocation, Purpose::Picture);
    driver.wait();
    if (!given) return given.error();
    const Result<Animation> animation = animationOf(invocation, *given);
    if (!animation) return animation.error();
    if (Status status = checkAnimation(*given, *animation); !status) return status.error();
    Status status = checkPaths(invocation);
    if (!status) return status.error();
    std::unique_ptr<Recording> recording;
    if (const std::optional<std::string> path = invocation.last("output")) {
        Result<std::unique_ptr<Recording>> prepared = Recording::prepare(*given, *animation, *path);
        if (!prepared) return prepared.error();
        recording = std::move(*prepared);
    }

    const std::vector<std::string> fresh = newPaths(invocation, recording.get());
    if (recording || invocation.has("depth-map"))
        status = draw(invocation, *given, recording.get());
    if (const std::optional<std::string> path = invocation.last("save-scene"); status && path) {
        status = writeBytes(*path, sceneText(*given, *path));
    }
    if (!status) {
        for (const std::string& path : fresh) unlink(path.c_str());
        return status.error();
    }
    return invocation.has("json") ? print(savedJson(invocation, *given)) : 0;
}

}  // namespace

Command renderCommand() {
    Command command{
        "render",
        "render [FILE…] [OPTIONS] -o OUT",
        "Save a picture, with no display needed.",
        {"frusta render --view world --theme light --size 1600x900 -o frustum.png",
         "frusta render model.glb calibration.yml --transparent --no-guides -o overlay.png",
         "frusta render --view ndc --theme light -o cube.svg",
         "frusta render --view pipeline --size 800x450 -o pipeline.gif",
         "frusta render --view all --animate fovy=20:100 --frames 40 --bounce -o zoom.gif"},
        {{"output", "OUT", "A .png, .svg or .gif. - sends a PNG to standard output.", 'o'},
         {"depth-map", "OUT.pfm", "The distance at each pixel's centre; 0 where nothing is."},
         {"save-scene", "OUT.json", "The scene, which opens again as it is now."},
         jsonOption},
        runRender};
    command.options.insert(command.options.end(), animationOptions().begin(),
                           animationOptions().end());
    return command;
}

}  // namespace frusta
