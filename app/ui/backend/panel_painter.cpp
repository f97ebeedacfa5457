#include "ui/backend/panel_painter.h"

#include <array>
#include <cmath>

#include "renderer/fonts.h"
#include "renderer/surface_painter.h"

namespace frusta {
namespace {

// Latin-1, punctuation, scripts above and below the line, arrows, operators and a few shapes.
constexpr std::array<ImWchar, 17> symbols{0x20,   0xFF,   0x3B1,  0x3C9,  0x2010, 0x203A,
                                          0x2070, 0x208E, 0x2190, 0x2195, 0x2202, 0x2266,
                                          0x25B2, 0x25CF, 0x2713, 0x2713, 0};
// For the names of files and cameras.
constexpr std::array<ImWchar, 7> alphabets{0x100, 0x17F, 0x386, 0x3CE, 0x400, 0x45F, 0};

ImFont* addFont(Font font, float height, const ImWchar* ranges, bool merge = false) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.MergeMode = merge;
    config.OversampleH = 2;
    const std::string_view bytes = fontBytes(font);
    return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(bytes.data()),
                                                      static_cast<int>(bytes.size()),
                                                      std::round(height), &config, ranges);
}

}  // namespace

PanelPainter::PanelPainter() {
    ImGui::GetIO().BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    glBindVertexArray(array_);
    glBindBuffer(GL_ARRAY_BUFFER, vertices_);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_);
    constexpr GLsizei stride = sizeof(ImDrawVert);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, stride,
                          bufferOffset(offsetof(ImDrawVert, pos)));
    glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, stride, bufferOffset(offsetof(ImDrawVert, uv)));
    glVertexAttribPointer(2, 4, GL_UNSIGNED_BYTE, GL_TRUE, stride,
                          bufferOffset(offsetof(ImDrawVert, col)));
    for (GLuint i = 0; i < 3; ++i) glEnableVertexAttribArray(i);
}

Fonts PanelPainter::loadFonts(float scale) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    Fonts fonts;
    fonts.text = addFont(Font::Text, 16 * scale, symbols.data());
    addFont(Font::Text, 16 * scale, alphabets.data(), true);
    addFont(Font::Mono, 16 * scale, symbols.data(), true);
    fonts.bold = addFont(Font::Bold, 16 * scale, symbols.data());
    fonts.small = addFont(Font::Text, 14 * scale, symbols.data());
    fonts.mono = addFont(Font::Mono, 17 * scale, symbols.data());
    addFont(Font::Text, 17 * scale, symbols.data(), true);

    unsigned char* coverage = nullptr;
    glm::ivec2 size(0);
    atlas.GetTexDataAsAlpha8(&coverage, &size.x, &size.y);
    // Glyphs are stored twice as wide and already smoothed, so the cheaper filter loses nothing.
    ImGui::GetStyle().AntiAliasedLinesUseTex = false;
    bindPlainTexture(atlas_, GL_NEAREST);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, size.x, size.y, 0, GL_RED, GL_UNSIGNED_BYTE, coverage);
    return fonts;
}

void PanelPainter::draw(const ImDrawData& data, Programs& programs) {
    const glm::vec2 size(data.DisplaySize.x, data.DisplaySize.y);
    resetState();
    glViewport(0, 0, static_cast<GLsizei>(size.x), static_cast<GLsizei>(size.y));
    glEnable(GL_BLEND);
    glEnable(GL_SCISSOR_TEST);
    programs.use("panel").set("size", size);
    glBindTexture(GL_TEXTURE_2D, atlas_);
    glBindVertexArray(array_);
    glBindBuffer(GL_ARRAY_BUFFER, vertices_);
    for (int i = 0; i < data.CmdListsCount; ++i) {
        const ImDrawList& list = *data.CmdLists[i];
        glBufferData(GL_ARRAY_BUFFER, list.VtxBuffer.size_in_bytes(), list.VtxBuffer.Data,
                     GL_STREAM_DRAW);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, list.IdxBuffer.size_in_bytes(), list.IdxBuffer.Data,
                     GL_STREAM_DRAW);
        for (const ImDrawCmd& command : list.CmdBuffer) {
            const ImVec4& r = command.ClipRect;
            const glm::ivec4 box(r.x, size.y - r.w, r.z - r.x, r.w - r.y);
            if (box[2] <= 0 || box[3] <= 0) continue;
            glScissor(box[0], box[1], box[2], box[3]);
            glDrawElementsBaseVertex(GL_TRIANGLES, static_cast<GLsizei>(command.ElemCount),
                                     sizeof(ImDrawIdx) == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT,
                                     bufferOffset(command.IdxOffset * sizeof(ImDrawIdx)),
                                     static_cast<GLint>(command.VtxOffset));
        }
    }
    glDisable(GL_SCISSOR_TEST);
}

}  // namespace frusta
