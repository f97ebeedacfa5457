#include <fmt/format.h>

#include <thread>

#include <algorithm>
#include "desk.h"
#include "io/compose.h"
#include "io/lesson_reader.h"
#include "io/scene_file.h"
#include "model/parameter.h"
#include "support/near.h"
#include "ui/actions.h"
#include "ui/files/loading.h"
#include "ui/files/watching.h"
#include "ui/lesson_banner.h"
#include "ui/view_gestures.h"
#include "views/camera_view.h"
#include "views/world_view.h"

namespace frusta {
namespace {

constexpr const char* triangleObj = "v 0 0 0\nv 2 0 0\nv 0 3 1\nf 1 2 3\n";

class Window : public Desk {
protected:
    // As the window draws it in its large slot, with that slot's corner.
    std::pair<View, Vec2> largeView() {
        const Rect area = layout().slots.front().area;
        ViewInput input = pictureInput(document(), ui().analysis(), *renderer);
        input.size = area.size();
        input.scale = ui().scale;
        input.titleHeight = ui().px(30);
        return {kindOf(document().presentation.view).draw(input), area.low};
    }

    template <typename Condition>
    bool waitUntil(Condition condition) {
        for (int tries = 0; tries < 2000 && !condition(); ++tries) {
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
            frame();
        }
        return condition();
    }

    void drop(const std::string& path) {
        send({.kind = Event::Kind::Drop, .paths = {path}});
        ASSERT_TRUE(waitUntil([this] { return !isLoading(ui()); }));
    }
};

TEST_F(Window, ASliderMovesTheViewsInTheSameFrameAndIsOneUndoStep) {
    start();
    const Document first = document();
    const Vec2 at = controlOf("fovy");
    setButton(0, true);
    for (const double step : {10, 20, 30}) {
        const double before = document().lens.fovy;
        moveTo(at + Vec2(step, 0));
        EXPECT_GT(document().lens.fovy, before);
        EXPECT_TRUE(ui().session.shown() == document());
    }
    setButton(0, false);
    press('Z', withCtrl);
    EXPECT_TRUE(document() == first);
}

TEST_F(Window, CtrlClickTypesAnyValueAndARightClickResets) {
    start();
    const Vec2 at = controlOf("far");
    click(at, 0, withCtrl);
    type("1e9/4");
    EXPECT_EQ(document().lens.farDistance(), 2.5e8);
    click(at, 1);
    EXPECT_EQ(document().lens.farDistance(), 16);
}

TEST_F(Window, ACameraThatCannotWorkKeepsTheLastPictureAndSaysWhy) {
    start();
    click(controlOf("near"), 0, withCtrl);
    type("0");
    EXPECT_EQ(document().lens.nearDistance, 0);
    EXPECT_EQ(ui().analysis().lens.nearDistance, 3);
    ASSERT_EQ(ui().session.findings().size(), 1U);
    EXPECT_EQ(ui().session.findings().front().code, "near-not-positive");
}

TEST_F(Window, AClickPutsTheProbeOnTheSurfaceUnderItInEveryConvention) {
    for (const char* api : {"opengl", "vulkan", "direct3d"}) {
        Document scene;
        ASSERT_TRUE(applySettings(scene, {{"api", api}, {"reversed-z", "on"}}));
        start(scene);
        const Part& sphere = *std::ranges::find(ui().analysis().scene.parts, "sphere", &Part::name);
        const Vec3 centre = sphere.bounds.centre();
        const Vec2 pixel = project(ui().analysis().camera, {centre, 1}).image.value().pixel;
        const Rect area = layout().slots.front().area;
        click(area.low + area.size() * pixel / Vec2(imageSizeOf(scene)));
        EXPECT_NEAR(glm::distance(document().probe, centre), 0.6, 0.01) << api;
    }
}

TEST_F(Window, TheWorldViewsHandlesFollowTheMouse) {
    start({.presentation = {.view = ViewId::World}});
    for (const char* name : {"eye", "target", "near", "far"}) {
        const auto [view, corner] = largeView();
        const Handle& handle = *std::ranges::find(view.handles, name, &Handle::parameter);
        const Value before = findParameter(name)->get(document());
        const Vec2 from = corner + handle.points.front();
        drag(from, from + Vec2(12, 0));
        settle();
        EXPECT_FALSE(findParameter(name)->get(document()) == before) << name;
        EXPECT_EQ(ui().session.history().undoLabel(), name);
    }
}

TEST_F(Window, ADragMovesTheCameraInItsOwnViewAndOnlyTheOnlookerInOthers) {
    start();
    const Vec2 ndc = layout().slots.at(2).area.centre(),
               camera = layout().slots.front().area.centre();
    drag(ndc, ndc + Vec2(20, 5));
    EXPECT_TRUE(document().pose == Document().pose);
    EXPECT_LT(document().presentation.ndc.turn.x, 0);
    drag(camera, camera + Vec2(40, 0));
    EXPECT_LT(document().pose.eye.x, Document().pose.eye.x);
    EXPECT_NEAR(document().pose.distance(), Document().pose.distance(), 1e-3);
}

TEST_F(Window, NoFrameIsDueAtRest) {
    start();
    moveTo(layout().slots.front().area.centre());
    press('2');
    settle();
    EXPECT_FALSE(viewer->nextFrameAt());
}

TEST_F(Window, APastedMatrixBecomesTheCameraAndOtherTextChangesNothing) {
    start();
    clipboard = "nothing to see";
    press('V', withCtrl);
    EXPECT_FALSE(ui().session.history().undoLabel());
    EXPECT_EQ(ui().messages.size(), 1U);
    clipboard = "[[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, -1.5, -5], [0, 0, -1, 0]]";
    press('V', withCtrl);
    settle();
    EXPECT_TRUE(isNear(ui().analysis().camera.clipFromEye,
                       fromRows({2, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, -1.5, -5}, {0, 0, -1, 0})));
}

TEST_F(Window, APastedReversedMatrixIsNotBlamedForADepthFormatThatNobodyChose) {
    start();
    clipboard = "[[1, 0, 0, 0], [0, 2, 0, 0], [0, 0, 0, 0.1], [0, 0, -1, 0]]";
    press('V', withCtrl);
    settle();
    EXPECT_TRUE(document().convention.reversedZ);
    EXPECT_TRUE(ui().session.findings().empty());
}

TEST_F(Window, APastedObliqueMatrixFollowsAChangeOfApi) {
    start();
    clipboard = "[[2, 0, 0, 0], [0, 2, 0, 0], [0.2, 0.4, -1.5, -5], [0, 0, -1, 0]]";
    press('V', withCtrl);
    settle();
    ui().set("api", {{"api", "vulkan"}});
    frame();
    ASSERT_TRUE(document().projection);
    EXPECT_TRUE(isNear(rowOf(*document().projection, 1), Vec4(0, -2, 0, 0)));
}

TEST_F(Window, ScreenshotsNeverOverwriteAndOpenWhereTheyWereTaken) {
    start({.pose = {{1, 2, 9}, {0, 1, 0}}});
    const Document taken = document();
    for (int i = 0; i < 3; ++i) {
        press(key::f12);
        settle();
    }
    const std::vector<std::filesystem::directory_entry> files(
        std::filesystem::directory_iterator("."), {});
    ASSERT_EQ(files.size(), 3U);
    start();
    drop(files.front().path());
    EXPECT_TRUE(document() == taken);
}

TEST_F(Window, ADroppedModelIsFramedAndABrokenOneChangesNothing) {
    start();
    drop(folder.write("t.obj", triangleObj));
    EXPECT_EQ(triangleCount(ui().analysis().scene), 1U);
    EXPECT_TRUE(ui().session.findings().empty());
    const Document before = document();
    drop(folder.write("broken.obj", "v 0 0 0\nf 1 2 9\n"));
    EXPECT_TRUE(document() == before);
    EXPECT_NE(ui().messages.back().text.find("broken.obj"), std::string::npos);
}

TEST_F(Window, TheSaveDialogWritesASceneAndAsksBeforeReplacingOne) {
    start({.probe = {1, 2, 3}});
    press('S', withCtrl);
    type("mine");
    EXPECT_EQ(folder.read("mine.json"), sceneText(document(), "mine.json"));
    folder.write("mine.json", "precious");
    settle();
    press('S', withCtrl);
    type("mine");
    EXPECT_EQ(folder.read("mine.json"), "precious");
}

TEST_F(Window, AWatchedFileMovesTheCameraAndKeepsTheModel) {
    start();
    drop(folder.write("t.obj", triangleObj));
    drop(folder.write("camera.txt", "gluLookAt(1, 2, 9, 0, 0, 0, 0, 1, 0);"));
    setWatching(ui(), true);
    folder.write("camera.txt", "gluLookAt(-4, 2, 9, 0, 0, 0, 0, 1, 0);");
    EXPECT_TRUE(waitUntil([this] { return document().pose.eye.x == -4; }));
    EXPECT_EQ(triangleCount(ui().analysis().scene), 1U);
}

TEST_F(Window, EveryLessonPlaysAndEachTaskIsUnmetUntilItsSolution) {
    start();
    ASSERT_EQ(builtInLessons().size(), 12U);
    for (const auto& lesson : builtInLessons()) {
        startLesson(ui(), lesson);
        frame();
        for (const LessonStep& step : lesson->steps) {
            SCOPED_TRACE(lesson->title + ": " + step.text);
            ui().edit("step", [&](Document& shown) -> Status {
                shown = step.scene;
                return {};
            });
            frame();
            const Task& task = step.task.value();
            ImFontGlyphRangesBuilder letters;
            letters.AddText((step.text + task.ask + task.conclusion).c_str());
            for (ImWchar letter = ' '; letter < 0x3000; ++letter) {
                if (!letters.GetBit(letter)) continue;
                EXPECT_NE(ui().fonts.text->FindGlyphNoFallback(letter), nullptr)
                    << "letter " << letter;
            }
            EXPECT_FALSE(isMet(task, document()));
            ui().set("solution", task.solution);
            frame();
            EXPECT_TRUE(isMet(task, document()));
        }
    }
}

TEST_F(Window, ATeachersLessonOpensAndItsFaultsAreNamed) {
    folder.write("t.obj", triangleObj);
    const std::string text =
        "frusta-lesson: 1\ntitle: 'Mine ## %s'\nsteps:\n  - text: Look.\n    files: t.obj\n"
        "    scene: --fovy 20\n    controls: [fovy]\n    task: Widen it.\n    until: ";
    start();
    drop(folder.write("mine.yaml", text + "fovy > 30\n"));
    EXPECT_EQ(document().lens.fovy, 20);
    EXPECT_EQ(triangleCount(ui().analysis().scene), 1U);
    EXPECT_EQ(ui().spotlight, std::vector<std::string>{"fovy"});
    const Result<OpenedFile> wrong = openFile(folder.write("wrong.yaml", text + "fovvy > 30\n"));
    ASSERT_FALSE(wrong);
    EXPECT_NE(wrong.error().message.find("step 1: 'fovvy'"), std::string::npos);
    for (std::size_t length = 0; length < text.size(); ++length) {
        const Result<OpenedFile> cut = openFile(folder.write("cut.yaml", text.substr(0, length)));
        EXPECT_TRUE(cut || cut.error().message.find("cut.yaml") != std::string::npos);
    }
}

TEST_F(Window, SurvivesBeingOnePixelWide) {
    start();
    const Pixels before = viewer->picture();
    for (const Size& tiny : {Size(1, 450), Size(800, 1), Size(1, 1), Size(800, 450)}) {
        size = tiny;
        send({});
        settle();
    }
    EXPECT_EQ(viewer->picture().rgba, before.rgba);
}

// `commands` run with the window on show, and its process in $viewer.
Outcome inRealWindow(const Folder& folder, const std::string& commands) {
    folder.write("script",
                 "frusta & viewer=$!\n"
                 "id=$(timeout 60 xdotool search --sync --onlyvisible --name '^frusta')\n"
                 "xdotool windowfocus --sync $id\n"
                 "await() { for i in $(seq 600); do eval \"$1\" && return; sleep 0.1; done; kill "
                 "$viewer; exit 9; }\n" +
                     commands + "\nxdotool key ctrl+q\nwait $viewer\n");
    return folder.shell("timeout 200 xvfb-run -a -s '-screen 0 1600x900x24' bash script");
}

TEST(RealWindow, DraggingASliderChangesThePictureAndQuittingKeepsIt) {
    const Folder folder;
    const Outcome outcome = inRealWindow(folder, R"(
        shoot() { xdotool mousemove 700 20 key F12; await 'compgen -G "frusta-*.png"'; mv frusta-*.png $1; }
        shoot before.png
        xdotool mousemove 140 112 sleep 0.2 mousedown 1 sleep 0.2 mousemove 220 112 sleep 0.2 mouseup 1 sleep 0.2
        shoot after.png)");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const auto pictureIn = [&](const char* name) {
        return openFile(folder.path(name), {.scenes = false})->photo->image.rgba;
    };
    const std::vector<std::uint8_t> before = pictureIn("before.png"),
                                    after = pictureIn("after.png");
    ASSERT_EQ(before.size(), 1600U * 900 * 4);
    int changed = 0;
    for (std::size_t x = 340; x < 1220; ++x)
        changed += before.at(4 * (400UL * 1600 + x)) != after.at(4 * (400UL * 1600 + x));
    EXPECT_GT(changed, 200) << "pixels along a row of the camera view";

    const double fovy = openFile(folder.path("after.png"))->scene.value().lens.fovy;
    EXPECT_GT(fovy, 80);
    EXPECT_EQ(openFile(folder.path("../state/frusta/last.json"))->scene.value().lens.fovy, fovy);
}

}  // namespace
}  // namespace frusta
