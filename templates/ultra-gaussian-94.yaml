# yaml-language-server: $schema=hornsmith.schema.json
# Lengths are in mm unless they carry a unit: um, cm, m, in, mil, or lambda (at the band's centre).
version: 1
name: ultra-gaussian-94

# For the title block:
# drawing: { number: H-001, revision: A, date: 2026-03-31, owner: Your laboratory }

band:
  min: 89 # GHz
  max: 99
  center: 94 # sets lambda; left out, it follows from min and max

goals:
  efficiency: 99.9%
  s11: -30
  maxLength: 16lambda

profile:
  # Found by hornsmith optimize.
  type: spline
  points:
    - { z: 0, radius: 1.523 }
    - { z: 3.185, radius: 2.024 }
    - { z: 6.37, radius: 2.068 }
    - { z: 9.555, radius: 2.07 }
    - { z: 12.74, radius: 2.981 }
    - { z: 15.925, radius: 3.883 }
    - { z: 19.11, radius: 5.026 }
    - { z: 22.295, radius: 5.276 }
    - { z: 25.48, radius: 5.303 }
    - { z: 28.665, radius: 5.664 }
    - { z: 31.85, radius: 6.136 }
    - { z: 35.035, radius: 6.903 }
    - { z: 38.22, radius: 7.928 }
    - { z: 41.405, radius: 9.131 }
    - { z: 44.59, radius: 10.508 }
    - { z: 47.775, radius: 12.259 }

corrugations:
  pitch: 0.637
  slotRatio: 0.71272
  converter:
    slots: 11
    sigma: 0.5
  depthFrequency: 94.34

# The feed is 1 lambda of round guide, or as much as a flange needs. To bolt the horn to WR-10, use these two lines:
# feed: { waveguide: WR-10 }
# flange: { type: UG-387 }

body:
  shape: cylinder # or contour, which follows the slots
  wall: 1.5 mm # the metal left over the deepest slot

fabrication:
  material: copper
  # process: electroformed # or turned, split-block, stacked, printed; check compares them
  # tolerances: { diameter: 0.01, axial: 0.01 } # ± mm; left out, they scale with lambda
