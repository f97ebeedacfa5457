#include "support/folder.h"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace frusta {

namespace fs = std::filesystem;

Folder::Folder() {
    std::string name = fs::temp_directory_path() / "frusta-test-XXXXXX";
    if (!mkdtemp(name.data())) throw std::runtime_error("cannot make " + name);
    root_ = fs::path(name) / "work";
    fs::create_directory(root_);
}

Folder::~Folder() {
    std::error_code ignored;
    fs::remove_all(root_.parent_path(), ignored);
}

std::string Folder::write(const std::string& name, const std::string& bytes) const {
    fs::create_directories((root_ / name).parent_path());
    std::ofstream(root_ / name, std::ios::binary) << bytes;
    return path(name);
}

std::string Folder::read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(root_ / name, std::ios::binary).rdbuf();
    return bytes.str();
}

Outcome Folder::shell(const std::string& command) const {
    const std::string script = fmt::format(
        "cd '{0}' && unset DISPLAY WAYLAND_DISPLAY && export XDG_STATE_HOME='{0}/../state' "
        "PATH='{1}':\"$PATH\" && ({2}\n) </dev/null >../out 2>../err",
        root_.string(), fs::path(FRUSTA_PROGRAM).parent_path().string(), command);
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

void Folder::expectRefusals(const std::string& start, const std::vector<Refusal>& refusals) const {
    for (const auto& [arguments, cause] : refusals) {
        const Outcome outcome = frusta(fmt::format("{} {}", start, arguments));
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_NE(outcome.err.find(cause), std::string::npos) << arguments << ": " << outcome.err;
    }
}

}  // namespace frusta
