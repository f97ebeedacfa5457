// Rules about the project's own files.
#include <gtest/gtest.h>

#include <fstream>
#include <map>
#include <set>

#include "support/folder.h"

namespace frusta {
namespace {

namespace fs = std::filesystem;

// The first folder of each of the project's own headers that a file includes, and "gl" or "imgui".
std::set<std::string> layersIncludedBy(const fs::path& path) {
    std::set<std::string> layers;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        const std::size_t slash = line.find('/');
        if (line.starts_with("#include \"") && slash != std::string::npos)
            layers.insert(line.substr(10, slash - 10));
        if (line.starts_with("#include <glad/")) layers.insert("gl");
        if (line.starts_with("#include <imgui")) layers.insert("imgui");
    }
    return layers;
}

TEST(Layers, IncludeOnlyWhatLiesBelowThem) {
    const std::map<std::string, std::set<std::string>> allowed{
        {"renderer", {"renderer", "gl"}},
        {"app/math", {}},
        {"app/model", {"model", "math"}},
        {"app/io", {"io", "model", "math"}},
        {"app/views", {"views", "renderer", "model", "math"}},
        {"app/output", {"output", "views", "renderer", "io", "model", "math"}},
        {"app/platform", {"platform", "model", "math", "gl"}},
        {"app/ui",
         {"ui", "output", "platform", "views", "renderer", "io", "model", "math", "imgui"}},
    };
    for (const auto& [folder, layers] : allowed) {
        int files = 0;
        for (const auto& entry :
             fs::recursive_directory_iterator(fs::path(FRUSTA_SOURCE) / folder)) {
            if (!entry.is_regular_file()) continue;
            ++files;
            for (const std::string& layer : layersIncludedBy(entry.path())) {
                EXPECT_TRUE(layers.contains(layer)) << entry.path() << " includes " << layer;
            }
        }
        EXPECT_GT(files, 0) << folder;
    }
}

TEST(Manual, TheReferenceIsWhatTheTablesSay) {
    const Outcome outcome =
        Folder().shell("frusta_reference markdown | diff - '" FRUSTA_SOURCE "/docs/reference.md'");
    EXPECT_EQ(outcome.status, 0) << "docs/pictures.sh writes it anew\n"
                                 << outcome.out << outcome.err;
}

TEST(Manual, EveryPageHasATitleAndWholeCodeBlocks) {
    std::vector pages{fs::path(FRUSTA_SOURCE) / "README.md"};
    for (const auto& entry : fs::directory_iterator(fs::path(FRUSTA_SOURCE) / "docs")) {
        if (entry.path().extension() == ".md") pages.push_back(entry.path());
    }
    for (const fs::path& page : pages) {
        std::ifstream file(page);
        std::string line;
        EXPECT_TRUE(std::getline(file, line) && line.starts_with("# ")) << page;
        int fences = 0;
        while (std::getline(file, line)) {
            if (line.find("```") == std::string::npos) continue;
            ++fences;
            EXPECT_EQ(line.find(' '), std::string::npos) << page << ": " << line;
        }
        EXPECT_EQ(fences % 2, 0) << page;
    }
}

}  // namespace
}  // namespace frusta
