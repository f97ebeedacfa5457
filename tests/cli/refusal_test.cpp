#include <gtest/gtest.h>

#include "support/folder.h"

namespace frusta {
namespace {

TEST(CommandLine, BadInputExitsWithTwoAndNamesTheCause) {
    const Folder folder;
    const std::vector<std::pair<std::string, std::string>> cases{
        {"matrix --near 0", "near is 0"},
        {"matrix --perspective 60,1,5,5", "both 5"},
        {"matrix --frustum 1,1,-1,1,1,2", "left and right"},
        {"matrix --fovy 180", "fovy is 180"},
        {"matrix --eye 1,2,3 --target 1,2,3", "at its target"},
        {"matrix --eye 0,5,0", "up"},
        {"matrix --near nan", "'nan'"},
        {"matrix --eye 1,2", "X,Y,Z"},
        {"matrix --ortho -1,1,-1,1,0,inf", "not finite"},
        {"matrix --fovvy 3", "did you mean --fovy"},
        {"matrix --near", "--near"},
        {"matrix --size 20000x5", "16,384"},
        {"project", "--point"},
        {"unproject --far inf --window 1,1,1", "infinity"},
        {"matrix >/dev/full", "space"},
    };
    for (const auto& [arguments, cause] : cases) {
        const Outcome outcome = folder.frusta(arguments);
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_NE(outcome.err.find(cause), std::string::npos) << arguments << ": " << outcome.err;
    }
}

TEST(CommandLine, ALaterOptionWinsButConventionsApplyWhereverTheyStand) {
    const Folder folder;
    const std::string wanted = folder.frusta("matrix --api direct3d --handed right --fovy 30").out;
    EXPECT_NE(wanted, folder.frusta("matrix").out);
    EXPECT_EQ(wanted, folder
                          .frusta("matrix --reversed-z --fovy 50 --handed right --fovy=30 "
                                  "--api direct3d --no-reversed-z")
                          .out);
}

}  // namespace
}  // namespace frusta
