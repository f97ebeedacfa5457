#include "ui/viewer.h"

#include "cli/commands.h"
#include "platform/window.h"

namespace frusta {
namespace {

void runLoop(Window& window, Viewer& viewer) {
    while (!window.closing() && !viewer.ui().wantsToQuit) {
        const bool hidden = window.size().x <= 0 || window.size().y <= 0;
        const std::optional<double> due = hidden ? std::nullopt : viewer.nextFrameAt();
        for (Event& event :
             window.events(due ? std::optional(*due - Window::seconds()) : std::nullopt)) {
            viewer.post(std::move(event));
        }
        const Size size = window.size();
        if (size.x <= 0 || size.y <= 0 ||
            viewer.nextFrameAt().value_or(infinity) > Window::seconds())
            continue;
        viewer.frame(size, window.monitorScale(), Window::seconds(), 0);
        window.showHand(viewer.showsHand());
        window.swapBuffers();
    }
}

Result<int> run(const Invocation& invocation) {
    Result<Composed> composed = compose(invocation.files, invocation.settings, Purpose::Picture);
    if (!composed) return composed.error();
    for (const std::string& warning : composed->warnings) warn(warning);
    if (const Result<Analysis> analysis = analyse(composed->document);
        !analysis && invocation.files.empty()) {
        return analysis.error();
    }
    Result<std::unique_ptr<Window>> opened = Window::open({1600, 900});
    if (!opened) return opened.error();
    Window& window = **opened;
    Renderer renderer;
    composed->document.presentation.panels = false;
    Viewer viewer(composed->document, renderer,
                  {[&] { return window.clipboard(); },
                   [&](const std::string& text) { window.setClipboard(text); },
                   [&] { window.wake(); }, true});
    for (const std::string& warning : composed->warnings)
        viewer.ui().tell(warning, Message::Tone::Warning);
    runLoop(window, viewer);
    return 0;
}

}  // namespace

Command viewerCommand() {
    return {"",
            "[COMMAND] [FILE…] [OPTIONS]",
            "Makes camera projection visible. With no command, it opens the viewer.",
            {"frusta", "frusta --frustum -1,2,-1,1,2,20 --eye 0,2,9 --view world",
             "frusta model.glb calibration.yml", "frusta render --view all -o figure.png",
             "frusta matrix --perspective 60,16/9,0.1,100 --api vulkan --as glm"},
            {},
            run};
}

}  // namespace frusta
