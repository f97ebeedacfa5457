#include "io/open_file.h"

#include "io/files.h"
#include "model/size_limits.h"

namespace frusta {

Result<OpenedFile> openFile(const std::string& path, const OpenOptions& /*options*/) {
    const Result<std::string> bytes = readBytes(path, limits::sceneBytes, "a file");
    if (!bytes) return bytes.error();
    return Error{"this is no kind of file that frusta reads"}.within(path);
}

}  // namespace frusta
