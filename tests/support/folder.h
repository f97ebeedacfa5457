// A temporary folder, and the real program run inside it.
#pragma once

#include <filesystem>
#include <string>

namespace frusta {

struct Outcome {
    int status = -1;
    std::string out, err;
};

class Folder {
public:
    Folder();
    ~Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;

    std::string path(const std::string& name = "") const { return root_ / name; }
    // Makes any folders on the way, and gives the whole path.
    std::string write(const std::string& name, const std::string& bytes) const;
    std::string read(const std::string& name) const;
    bool has(const std::string& name) const { return std::filesystem::exists(root_ / name); }

    // A shell command, with no display, in which `frusta` is the program under test.
    Outcome shell(const std::string& command) const;
    Outcome frusta(const std::string& arguments) const { return shell("frusta " + arguments); }

private:
    std::filesystem::path root_;
};

}  // namespace frusta
