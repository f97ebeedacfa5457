frusta-lesson: 1
title: Clipping, and what lies behind the eye
steps:
  - text: >
      Six planes bound what is drawn. Triangles that cross one are cut along it, and nothing fills
      the cut: a solid turns out to be a shell.
    controls: [near]
    task: Move near out past 7.5, so that it cuts into the house.
    until: [near > 7.5, near < 10]
    solution: --near 8
    then: In the World view, all that is clipped is grey.

  - text: >
      The test is done before the divide. A point is kept when its clip x, y and z all lie between −w
      and w.
    controls: [far]
    task: Bring far in until the probe is outside, and compare its clip z with its w.
    until: [probe-visible = 0, far < 8.64]
    solution: --far 8
    then: z is greater than w, so NDC z would be more than 1.

  - text: >
      Behind the eye, w is negative. Dividing by it flips both x and y, so a point behind the camera
      would land in the picture, upside down.
    scene: --view world --eye -1,2,6 --target -1,2,-8 --near 1
    controls: [eye]
    task: Drag the eye's z below 0, past the probe, and watch the probe's w.
    until: probe-distance < -0.9
    solution: --eye -1,2,-2
    then: Its NDC x and y look harmless, but no z lies between −w and w. That is why clipping comes first.
