// The pipeline as one continuous motion, in a space to look at it in: the set.
//
// On the set, y is up and from eye space on the camera looks along −z, in every convention. So a
// convention's flips turn the axes round, and never the scene inside out.
#pragma once

#include <span>

#include "pipeline.h"

namespace frusta {

class Staging {
public:
    // `upright` turns +y to the world's up. `volume` is the corners of the frustum in the world,
    // cut short if it is very deep; the divide is paced and scaled for them.
    Staging(const Pipeline& pipeline, const Camera& camera, const Mat4& upright,
            std::span<const Vec3> volume);

    // Up to the divide, where it stays. All that is inside the frustum has w > 0 at every moment,
    // and until the divide starts everything has w = 1.
    Mat4 setFromWorld(double moment) const;
    // The last two steps, which flatten the cube and fit it to the viewport.
    Mat4 flattening(double moment) const;

    // The origin of every space up to clip space.
    Vec3 origin() const { return Vec3(fit_[3]); }
    // The directions of a stage's axes. Perspective's clip space shows x, y and w.
    Mat3 axesOf(Stage stage) const;
    Mat4 setFromNdc() const { return setFromNdc_; }
    // Half the size of the whole picture, which ends up about the set's origin.
    Vec2 halfImage() const;

private:
    Mat4 beforeDivide(double moment) const;

    Pipeline pipeline_;
    Camera camera_;
    Mat4 upright_;
    // Brings the frustum, as the divide finds it, to the size and the place of the cube.
    Mat4 fit_{1};
    Mat4 setFromNdc_{1};
    // The least and the greatest clip w of the volume.
    Vec2 wRange_{1};
};

}  // namespace frusta
