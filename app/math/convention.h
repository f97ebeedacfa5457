// How the graphics APIs differ in what a projection must deliver.
#pragma once

namespace frusta {

enum class Api { OpenGl, Vulkan, Direct3d, Metal, WebGpu };
enum class Handedness { Right, Left };
enum class ClipDepth { NegativeOneToOne, ZeroToOne };

struct Convention {
    Api api = Api::OpenGl;
    Handedness handed = Handedness::Right;
    ClipDepth clipDepth = ClipDepth::NegativeOneToOne;
    bool reversedZ = false;

    bool yDown() const { return api == Api::Vulkan; }
    bool originTopLeft() const { return api != Api::OpenGl; }
    // The sign of z in front of the eye.
    double forward() const { return handed == Handedness::Right ? -1 : 1; }
    double lowestNdcDepth() const { return clipDepth == ClipDepth::ZeroToOne ? 0 : -1; }
    double nearNdcDepth() const { return reversedZ ? 1 : lowestNdcDepth(); }
    double farNdcDepth() const { return reversedZ ? lowestNdcDepth() : 1; }

    bool operator==(const Convention&) const = default;
};

constexpr Convention conventionOf(Api api) {
    return {api, api == Api::Direct3d ? Handedness::Left : Handedness::Right,
            api == Api::OpenGl ? ClipDepth::NegativeOneToOne : ClipDepth::ZeroToOne, false};
}

}  // namespace frusta
