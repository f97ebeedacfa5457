frusta-lesson: 1
title: Six broken cameras to repair
steps:
  - text: >
      Each of these cameras has one of the faults behind most black screens. Try the controls before
      the Fix button at the bottom left. The first one's author wanted to see everything, and gets
      nothing: the picture on show is an old one.
    scene: --perspective 42,16/9,0,16
    controls: [near]
    task: Make the camera work.
    until: problems = 0
    solution: --near 0.5
    then: With near at 0 every point gets the same depth, and glFrustum's window has no size.

  - text: >
      This camera was moved overhead to draw a map. Its other numbers were left as they were,
      and again the picture on show is an old one.
    scene: --eye 0,12,0 --target 0,0,0
    controls: [up]
    task: Get a picture from straight above.
    until: [problems = 0, eye.y > 8]
    solution: --up 0,1,-1
    then: Up lay along the view axis, so up × n was zero and there was no u.

  - text: >
      The picture is one flat colour. The angle came from code written for another library.
    scene: --fovy 0.785
    controls: [fovy]
    task: Give it the angle that was meant.
    until: [problems = 0, fovy > 35, fovy < 55]
    solution: --fovy 45
    then: 0.785 is 45° in radians. gluPerspective takes degrees, and glm::perspective radians.

  - text: >
      This camera stepped back to fit more in, and lost everything. The World view shows why.
    scene: --eye 21,12,40 --fovy 14
    controls: [far]
    task: Bring the village back without moving the eye.
    until: [problems = 0, probe-visible = 1, target-distance > 40]
    solution: --far 100
    then: Near and far are measured from the eye, and move with it.

  - text: >
      The author of this one believed that a camera looks along +z.
    scene: --eye 0,1.5,9 --target 0,1.5,10
    controls: [target]
    task: Turn it round. Ctrl+click the target's z, and type a number that is less than the eye's.
    until: [problems = 0, probe-visible = 1]
    solution: --target 0,1.5,0
    then: A right-handed camera looks along −z. The whole scene had a negative w.

  - text: >
      This program was changed to reversed Z, all but one line. Its matrices are right, and the
      NDC cube is full.
    scene: --api webgpu --reversed-z --depth-format d32f --clear-depth 1
    controls: [clear-depth]
    task: Get a picture, and keep reversed Z.
    until: [problems = 0, reversed-z = on]
    solution: --clear-depth 0
    then: Far is now 0, so the buffer must be cleared to 0. Nothing was greater than 1.
