// Draws what Dear ImGui has laid out. Its own back ends are not used: distributions ship them as
// documentation, which slim systems strip, and `render --view window` has no GLFW.
#pragma once

#include <imgui.h>

#include "renderer/draw_list.h"
#include "renderer/program.h"

namespace frusta {

struct Fonts {
    ImFont* text = nullptr;
    ImFont* bold = nullptr;
    ImFont* mono = nullptr;
    ImFont* small = nullptr;
};

class PanelPainter {
public:
    PanelPainter();

    // For the current ImGui context, between frames.
    Fonts loadFonts(float scale);
    // Into the bound framebuffer.
    void draw(const ImDrawData& data, Programs& programs);

private:
    GlTexture atlas_;
    GlVertexArray array_;
    GlBuffer vertices_, indices_;
};

}  // namespace frusta
