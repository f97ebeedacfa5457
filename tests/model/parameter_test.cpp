#include "model/parameter.h"

#include <gtest/gtest.h>

#include <set>

#include "model/analysis.h"
#include "model/history.h"
#include "support/documents.h"
#include "support/near.h"

namespace frusta {
namespace {

TEST(Parameters, EachHasANameOfItsOwnAndASentenceOfHelp) {
    std::set<std::string> names;
    for (const Parameter& parameter : parameters()) {
        EXPECT_TRUE(names.insert(parameter.name).second) << parameter.name;
        EXPECT_TRUE(parameter.help.ends_with('.')) << parameter.name;
    }
}

TEST(Parameters, EachReadsBackWhatItPrints) {
    for (const Parameter& parameter : parameters()) {
        const Value value = parameter.get(Document());
        if (!value.isSet && parameter.unsetWord.empty()) continue;
        const Result<Value> back = parseValue(parameter, textOf(parameter, value));
        ASSERT_TRUE(back) << parameter.name;
        EXPECT_EQ(*back, value) << parameter.name;
    }
}

TEST(Parameters, TheSettingsBetweenTwoDocumentsLeadFromOneToTheOther) {
    const Document document = documentWith({{"frustum", "-1,2,-0.5,1,0.3,70"},
                                            {"window-at", "2"},
                                            {"handed", "right"},
                                            {"api", "direct3d"},
                                            {"reversed-z", "on"},
                                            {"depth-func", "lequal"},
                                            {"eye", "1/3,2,3"},
                                            {"size", "640x480"}});
    EXPECT_TRUE(documentWith(settingsBetween({}, document)) == document);
    EXPECT_TRUE(settingsBetween({}, {}).empty());
}

TEST(Parameters, SwitchingTheKindOfLensKeepsTheTargetsSize) {
    const Analysis before = *analyse({}),
                   after = *analyse(documentWith({{"lens", "orthographic"}}));
    const Basis basis = basisOf(before.pose);
    const Vec4 beside(before.pose.target + basis.u + 2.0 * basis.v, 1);
    EXPECT_FALSE(after.lens.isPerspective());
    EXPECT_TRUE(isNear(project(after.camera, beside).image.value().pixel,
                       project(before.camera, beside).image.value().pixel));
}

TEST(History, ADragIsOneStepAndAFailedEditIsNone) {
    History history({});
    const auto setNear = [&](const char* text) {
        return history.apply({"near", [=](Document& d) {
                                  return applySetting(d, {"near", text});
                              }});
    };
    EXPECT_TRUE(setNear("1"));
    EXPECT_TRUE(setNear("2"));
    history.finishStep();
    EXPECT_FALSE(setNear("nan"));
    history.undo();
    EXPECT_TRUE(history.document() == Document());
    EXPECT_FALSE(history.undoLabel());
    history.redo();
    EXPECT_EQ(history.document().lens.nearDistance, 2);
}

}  // namespace
}  // namespace frusta
