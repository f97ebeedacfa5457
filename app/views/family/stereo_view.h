// Two eyes: their pictures, and their frusta.
#pragma once

#include "math/stereo.h"
#include "views/labels.h"
#include "views/pen.h"

namespace frusta {

// The camera view of a document that asks for stereo: an anaglyph, or two pictures side by side.
View stereoView(const ViewInput& input, const StereoRig& rig);

// For a pen in the World view.
void drawStereoFrusta(Pass& pass, const Pen& pen, const ViewInput& input, const StereoRig& rig);
void labelStereoFrusta(Labels& labels, const Pen& pen, const ViewInput& input,
                       const StereoRig& rig);

}  // namespace frusta
