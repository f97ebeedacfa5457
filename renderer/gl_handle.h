// Move-only owners of GL objects. Each makes its object when it is made, so a context must be
// current.
#pragma once

#include <glad/gl.h>

#include <utility>

namespace frusta {

template <PFNGLGENBUFFERSPROC* Make, PFNGLDELETEBUFFERSPROC* Destroy>
class GlHandle {
public:
    GlHandle() { (*Make)(1, &name_); }
    ~GlHandle() {
        if (name_ != 0) (*Destroy)(1, &name_);
    }
    GlHandle(GlHandle&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    GlHandle& operator=(GlHandle&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }

    operator GLuint() const { return name_; }

private:
    GLuint name_ = 0;
};

using GlBuffer = GlHandle<&glad_glGenBuffers, &glad_glDeleteBuffers>;
using GlTexture = GlHandle<&glad_glGenTextures, &glad_glDeleteTextures>;
using GlVertexArray = GlHandle<&glad_glGenVertexArrays, &glad_glDeleteVertexArrays>;
using GlFramebuffer = GlHandle<&glad_glGenFramebuffers, &glad_glDeleteFramebuffers>;
using GlRenderbuffer = GlHandle<&glad_glGenRenderbuffers, &glad_glDeleteRenderbuffers>;

inline void setEnabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

// Binds it, with one filter and no wrapping.
inline void bindPlainTexture(GLuint texture, GLint filter) {
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

// GL takes an offset into a buffer as a pointer.
inline const void* bufferOffset(std::size_t bytes) {
    return reinterpret_cast<const void*>(bytes);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace frusta
