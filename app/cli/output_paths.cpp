#include "cli/output_paths.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <filesystem>

#include "io/files.h"

namespace frusta {
namespace {

using FileIdentity = std::pair<dev_t, ino_t>;

// Empty unless it is an ordinary file that exists.
std::optional<FileIdentity> identityOf(const std::string& path) {
    struct stat status {};
    if (path == "-" || stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
    return FileIdentity(status.st_dev, status.st_ino);
}

// The same for a.png and ./a.png, though neither exists yet.
std::string placeOf(const std::string& path) {
    std::error_code fault;
    const std::string place =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, fault), fault);
    return path == "-" || fault ? path : place;
}

bool holdsOnlyAScene(const std::string& path) {
    const Result<OpenedFile> file = openFile(path);
    return file && file->scene && !file->lesson;
}

struct FileInUse {
    std::string path;
    const char* role;
    bool mayBeScene = false;
};

std::map<FileIdentity, FileInUse> filesInUse(const Invocation& invocation, const Sources& sources,
                                             const std::vector<std::string>& alsoRead) {
    std::map<FileIdentity, FileInUse> files;
    const auto add = [&](const FileInUse& file) {
        if (const auto identity = identityOf(file.path)) files.try_emplace(*identity, file);
    };
    for (const auto& model : sources.models) add({model->path, "the model"});
    if (sources.cameraFile) add({sources.cameraFile->path, "the camera file"});
    if (sources.photo) add({sources.photo->path, "the photo"});
    for (const std::string& path : alsoRead) add({path, "the input"});
    for (const std::string& path : invocation.files) add({path, "the input", true});
    return files;
}

}  // namespace

Status checkPaths(const Invocation& invocation) {
    std::map<std::string, std::string> optionOfPlace;
    for (const char* option : {"output", "depth-map", "save-scene"}) {
        const std::optional<std::string> path = invocation.last(option);
        if (!path) continue;
        if (const auto [other, isNew] = optionOfPlace.try_emplace(placeOf(*path), option); !isNew) {
            return Error{fmt::format("--{} and --{} both name {}", other->second, option, *path)};
        }
        if (Status status = checkWritable(*path); !status) return status;
    }
    if (invocation.has("json") && optionOfPlace.contains("-")) {
        return Error{fmt::format("--json and --{} both want standard output", optionOfPlace["-"])};
    }
    if (optionOfPlace.empty()) return Error{"render needs somewhere to save; add -o OUT.png"};
    return {};
}

Status checkInputsAreKept(const Invocation& invocation, const Sources& sources,
                          const std::vector<std::string>& pictures,
                          const std::vector<std::string>& alsoRead) {
    std::vector<std::pair<std::string_view, std::string>> outputs;
    outputs.reserve(pictures.size() + 2);
    for (const std::string& path : pictures) outputs.emplace_back("output", path);
    for (const char* option : {"depth-map", "save-scene"}) {
        outputs.emplace_back(option, invocation.last(option).value_or("-"));
    }
    const std::map<FileIdentity, FileInUse> inUse = filesInUse(invocation, sources, alsoRead);
    for (const auto& [option, path] : outputs) {
        const std::optional<FileIdentity> identity = identityOf(path);
        if (!identity || !inUse.contains(*identity)) continue;
        const FileInUse& file = inUse.at(*identity);
        if (file.mayBeScene && option != "depth-map" && holdsOnlyAScene(file.path)) continue;
        return Error{fmt::format("--{} would replace {} {}; save under another name", option,
                                 file.role, file.path)};
    }
    return {};
}

}  // namespace frusta
