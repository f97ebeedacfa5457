#include "desk.h"

namespace frusta {

void Desk::SetUp() {
    Result<std::unique_ptr<Headless>> opened = Headless::open();
    ASSERT_TRUE(opened) << opened.error().message;
    context = std::move(*opened);
    renderer = std::make_unique<Renderer>();
    screen = std::make_unique<Target>();
    std::filesystem::current_path(folder.path());
}

void Desk::TearDown() {
    std::filesystem::current_path(before_);
    if (!context) return;
    EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR});
}

void Desk::start(Document document) {
    document.presentation.samples = 1;
    viewer.reset();
    viewer = std::make_unique<Viewer>(
        document, *renderer,
        Host{[this] { return clipboard; }, [this](const std::string& text) { clipboard = text; }});
    settle();
}

void Desk::frame() {
    screen->bind(size);
    viewer->frame(size, 0.5, time_ += 0.05, screen->framebuffer());
}

int Desk::settle() {
    constexpr int most = 400;
    int frames = 0;
    for (; frames < most && viewer->nextFrameAt().value_or(infinity) < time_ + 1; ++frames) frame();
    EXPECT_LT(frames, most) << "the viewer never comes to rest";
    return frames;
}

void Desk::send(const Event& event) {
    viewer->post(event);
    frame();
}

void Desk::moveTo(Vec2 point) {
    send({Event::Kind::Move, point});
}

void Desk::setButton(int button, bool down, Modifiers modifiers) {
    send({Event::Kind::Button, {}, button, down, modifiers});
}

void Desk::click(Vec2 point, int button, Modifiers modifiers) {
    // Long enough after the last not to make a double click.
    time_ += 0.4;
    moveTo(point);
    setButton(button, true, modifiers);
    setButton(button, false);
    frame();
}

void Desk::drag(Vec2 from, Vec2 to, int button) {
    time_ += 0.4;
    moveTo(from);
    setButton(button, true);
    moveTo((from + to) / 2.0);
    moveTo(to);
    setButton(button, false);
}

void Desk::press(int code, Modifiers modifiers) {
    send({Event::Kind::Key, {}, code, true, modifiers});
    send({Event::Kind::Key, {}, code, false});
}

void Desk::type(const std::string& text) {
    frame();
    for (const char letter : text) viewer->post({Event::Kind::Letter, {}, letter});
    frame();
    press(key::enter);
}

Vec2 Desk::controlOf(const std::string& parameter) {
    const Rect panel = layout().controls;
    for (Vec2 at(panel.low.x + 0.45 * panel.size().x, panel.low.y); at.y < panel.high.y;
         at.y += 7) {
        moveTo(at);
        if (ui().highlighted.parameter == parameter) return at;
    }
    ADD_FAILURE() << "no control is on show for " << parameter;
    return nowhere;
}

}  // namespace frusta
