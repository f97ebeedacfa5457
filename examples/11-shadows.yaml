frusta-lesson: 1
title: Shadows are projections
steps:
  - text: >
      A projection needs only a viewpoint v and a line, or a plane, p. Each point slides along its ray
      until it meets p. One matrix does it for every point x: Mx = (p·v)x − (p·x)v.
    scene: --view planar
    task: In the diagram, drag the viewpoint v down, below the x axis.
    until: planar-from.y < 0
    solution: --planar-from -5,-0.5,1
    then: The image slid the other way along the line, as a shadow would.

  - text: >
      Put a light for the viewpoint and the ground for the plane, and the same matrix draws a shadow.
      The scene is simply drawn a second time, through M, in a dark colour.
    scene: --eye 6,5.5,11 --far 40 --shadow -2,9,5,1
    controls: [shadow]
    task: Lower the light's y to less than 5.
    until: [shadow.y < 5, shadow.y > 0]
    solution: --shadow -2,4.5,5,1
    then: The shadows spread out from under the light. It is perspective, as the light sees it.

  - text: >
      The sun is so far away that its rays are parallel. That is a viewpoint with w = 0: a direction.
      The formula does not change.
    scene: --eye 6,5.5,11 --far 40 --shadow -2,4.5,5,1
    controls: [directional-light]
    task: Make the light a directional one.
    until: directional-light = on
    solution: --directional-light
    then: Every pillar now has the same shadow. It is an oblique parallel projection.
