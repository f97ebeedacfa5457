#include <fmt/format.h>
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <vector>

#include "support/folder.h"

namespace frusta {
namespace {

// The parameter is the environment: with clip control, and as on a strict 3.3 driver.
class MeasuredGap : public testing::TestWithParam<const char*> {};

TEST_P(MeasuredGap, IsWithinAFactorOfFourOfThePrediction) {
    // Not hard against the plane at depth 0, where a vertex's own float is the coarser step.
    const std::vector<std::string> lenses{
        "--perspective 60,1,0.1,1000 --at 0.4 --at 3.3 --at 10 --at 47 --at 200 --at 500",
        "--perspective 40,2,0.48,inf --at 2 --at 13 --at 100 --at 1000 --at 10000",
        "--ortho -1,1,-1,1,-50,50 --at -20 --at 0 --at 1 --at 20",
        "--perspective 60,1,1,300 --depth-range 0.25,0.75 --at 1 --at 5 --at 100 --at 300"};
    const Folder folder;
    for (const std::string& lens : lenses) {
        for (const char* format : {"d16", "d24", "d32f"}) {
            for (const char* convention :
                 {"opengl", "opengl --reversed-z", "direct3d", "vulkan --reversed-z"}) {
                const std::string command =
                    fmt::format("{} frusta depth --json --measure {} --depth-format {} --api {}",
                                GetParam(), lens, format, convention);
                const Outcome outcome = folder.shell(command);
                ASSERT_EQ(outcome.status, 0) << command << outcome.err;
                const nlohmann::json answer = nlohmann::json::parse(outcome.out);
                for (const nlohmann::json& at : answer.at("at")) {
                    ASSERT_TRUE(at.at("measured").is_number()) << command << at;
                    const double ratio =
                        at.at("measured").get<double>() / at.at("resolution").get<double>();
                    EXPECT_LE(std::abs(std::log2(ratio)), 2) << command << at;
                }
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Depth, MeasuredGap,
                         testing::Values("", "MESA_EXTENSION_OVERRIDE=-GL_ARB_clip_control"));

TEST(DepthCommand, AnswersPastNearOrFarWithAWarning) {
    const Outcome outcome = Folder().frusta(
        "depth --json --near 1 --far 10 --depth-format d16 --at 0.5 --at 20 --gap 0.1 --measure");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_NE(outcome.err.find("--near"), std::string::npos);
    EXPECT_NE(outcome.err.find("--far"), std::string::npos);
    const nlohmann::json answer = nlohmann::json::parse(outcome.out);
    EXPECT_NEAR(answer.at("at").at(0).at("window_depth").get<double>(), -1 / 0.9, 1e-12);
    EXPECT_NEAR(answer.at("at").at(1).at("resolution").get<double>(), 400 * 0.9 / 65535, 1e-12);
    EXPECT_TRUE(answer.at("at").at(1).at("measured").is_null());
}

TEST(DepthCommand, RefusesAQuestionThatHasNoAnswer) {
    const Folder folder;
    for (const auto& [arguments, cause] :
         {std::pair("--at -5", "-5"), std::pair("--far inf --at inf", "finite"),
          std::pair("--measure", "--at"), std::pair("--at 5 --gap 0", "--gap"),
          std::pair("--depth-range 1,1", "empty")}) {
        const Outcome outcome = folder.frusta(std::string("depth ") + arguments);
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_NE(outcome.err.find(cause), std::string::npos) << outcome.err;
    }
}

TEST(DepthCommand, LeavesOutTheNearNeededWhenNoneWouldDo) {
    const Folder folder;
    const auto answer = [&](const std::string& gap) {
        return nlohmann::json::parse(folder.frusta("depth --json --at 50 --at 2 --gap " + gap).out);
    };
    EXPECT_FALSE(answer("1e-9").contains("near_needed"));
    EXPECT_NEAR(answer("1e-3").at("near_needed").get<double>(),
                1 / (1e-3 * 0xFFFFFF / (50 * 50) + 1 / 100.0), 1e-9);
}

}  // namespace
}  // namespace frusta
