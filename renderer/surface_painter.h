// Draws a pass's surfaces through the real pipeline: its matrices in the vertex shader, GL's
// clipping, and its depth state.
#pragma once

#include "renderer/placement.h"
#include "renderer/program.h"
#include "renderer/uploads.h"

namespace frusta {

class SurfacePainter {
public:
    enum class Output { Colour, Distance };

    SurfacePainter(Programs& programs, Uploads& uploads) : programs_(programs), uploads_(uploads) {}

    // Into the bound target, whose depth buffer it clears. It leaves GL's state as resetState()
    // does.
    void draw(const Pass& pass, const Placement& placement, Output output = Output::Colour);

private:
    void uploadRamp(const DistanceRamp& ramp);

    Programs& programs_;
    Uploads& uploads_;
    GlTexture ramp_;
};

// No depth test, no culling, no masks, and premultiplied blending.
void resetState();

}  // namespace frusta
