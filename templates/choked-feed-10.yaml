# yaml-language-server: $schema=hornsmith.schema.json
# A prime-focus feed: an open guide in three choke rings, turned in one piece.
# Lengths are in mm unless they carry a unit: um, cm, m, in, mil, or lambda (at the band's centre).
version: 1
name: choked-feed-10

accept:
  - port-outside-metal # the guide has no flange, so in CST pick the port's face by hand

band:
  min: 10 # GHz
  max: 10.5

# Add the dish's diameter, such as 1.2 m, to count the feed's shadow.
dish:
  fOverD: 0.4

profile:
  type: linear
  inputRadius: 0.443 lambda # the guide; a feed of another radius needs feed.radius and feed.taperLength
  apertureRadius: 0.443 lambda
  length: 0.5 lambda

corrugations: none

# From the axis outward. A ring's setback is behind the aperture, or ahead of it if negative.
chokes:
  - { width: 0.27 lambda, depth: 0.407 lambda, wall: 1.2 mm, setback: 0.18 lambda }
  - { width: 0.27 lambda, depth: 0.407 lambda, wall: 1.2 mm, setback: 0.12 lambda }
  - { width: 0.27 lambda, depth: 0.407 lambda, wall: 1.2 mm, setback: 0.056 lambda }

body:
  wall: 1.2 mm # the guide's rim

fabrication:
  process: turned
  material: aluminium

# goals: { apertureEfficiency: 78 %, s11: -25 dB }
