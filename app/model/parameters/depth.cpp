#include "model/parameters/row.h"
#include "model/parameters/tables.h"

namespace frusta {
namespace {

constexpr const char* formats = "d16:16 bit|d24:24 bit|d32f:32 float";
constexpr const char* clipDepths = "negative-one-to-one:−1 … 1|zero-to-one:0 … 1";

void addConvention(std::vector<Parameter>& table) {
    Row(table, Section::Convention, "api", "API",
        "Sets the handedness, the direction of y, the clip depth and the window's origin.")
        .choice(MEMBER(convention.api),
                "opengl:OpenGL|vulkan:Vulkan|direct3d:Direct3D|metal:Metal|webgpu:WebGPU")
        .afterwards([](Document& document) {
            const bool reversedZ = document.convention.reversedZ;
            document.convention = conventionOf(document.convention.api);
            document.convention.reversedZ = reversedZ;
        })
        .phase(Phase::Frame);
    Row(table, Section::Convention, "handed", "handed",
        "A right-handed eye looks along −z, a left-handed one along +z.")
        .choice(MEMBER(convention.handed), "right:Right|left:Left")
        .phase(Phase::Override);
    Row(table, Section::Convention, "clip-depth", "clip z", "The range of z in NDC.")
        .choice(MEMBER(convention.clipDepth), clipDepths)
        .phase(Phase::Override);
}

}  // namespace

void addDepthParameters(std::vector<Parameter>& table) {
    Row(table, Section::Depth, "depth-format", "", "The depth buffer's format.")
        .choice(MEMBER(depthFormat), formats);
    Row(table, Section::Depth, "reversed-z", "Reversed Z", "Store 1 at near and 0 at far.")
        .toggle(MEMBER(convention.reversedZ))
        .phase(Phase::Override);
    Row(table, Section::DepthLab, "gap", "gap", "How far apart two surfaces are.")
        .number(MEMBER(lab.gap), "G", 0.01)
        .positive()
        .logSlider(1e-6, 10);
    addConvention(table);
}

}  // namespace frusta
