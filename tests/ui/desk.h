// The real viewer on real OpenGL, driven by events, with no window.
#pragma once

#include <gtest/gtest.h>

#include "platform/headless.h"
#include "support/folder.h"
#include "ui/viewer.h"

namespace frusta {

class Desk : public testing::Test {
protected:
    void SetUp() override;
    // Fails the test if GL has recorded an error.
    void TearDown() override;

    void start(Document document = {});
    UiContext& ui() { return viewer->ui(); }
    const Document& document() { return ui().document(); }

    // Each draws frames until its events have been seen.
    void send(const Event& event);
    void moveTo(Vec2 point);
    void setButton(int button, bool down, Modifiers modifiers = {});
    void click(Vec2 point, int button = 0, Modifiers modifiers = {});
    void drag(Vec2 from, Vec2 to, int button = 0);
    void press(int code, Modifiers modifiers = {});
    void type(const std::string& text);
    void frame();
    // Until no frame is due within a second. Gives how many were drawn.
    int settle();

    Layout layout() { return layOut(size, ui().scale, document().presentation, 0); }
    // Finds a parameter's control by moving the mouse down the panel.
    Vec2 controlOf(const std::string& parameter);

    // Half the usual scale, which lays out as 1600×900 does and draws four times as fast.
    Size size{800, 450};
    std::string clipboard;
    // The current folder, during the test.
    Folder folder;
    std::unique_ptr<Headless> context;
    std::unique_ptr<Renderer> renderer;
    std::unique_ptr<Target> screen;
    std::unique_ptr<Viewer> viewer;

private:
    std::filesystem::path before_ = std::filesystem::current_path();
    double time_ = 0;
};

}  // namespace frusta
