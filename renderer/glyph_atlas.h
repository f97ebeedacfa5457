// The glyphs in use, packed into one texture.
#pragma once

#include <map>
#include <tuple>

#include "renderer/fonts.h"
#include "renderer/gl_handle.h"

namespace frusta {

class GlyphAtlas {
public:
    static constexpr int side = 1024;
    // A glyph is drawn at this many places across a pixel.
    static constexpr int phases = 4;

    struct Slot {
        glm::ivec2 offset{0}, size{0}, at{0};
    };

    GlyphAtlas();

    // Empty when the texture is full: draw what waits, clear(), and ask again.
    std::optional<Slot> find(char32_t letter, Font font, double size, int phase);
    void clear();
    GLuint texture() const { return texture_; }

private:
    GlTexture texture_;
    std::map<std::tuple<char32_t, Font, double, int>, Slot> slots_;
    glm::ivec2 pen_{0};
    int shelfHeight_ = 0;
};

}  // namespace frusta
