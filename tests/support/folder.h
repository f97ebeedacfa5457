// A temporary folder, and the real program run inside it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace frusta {

struct Outcome {
    int status = -1;
    std::string out, err;
};

struct Refusal {
    std::string arguments;
    // Words that the message must hold.
    std::string cause;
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
    // Each, given after `start`, must exit with 2 and name its cause.
    void expectRefusals(const std::string& start, const std::vector<Refusal>& refusals) const;

private:
    std::filesystem::path root_;
};

}  // namespace frusta
