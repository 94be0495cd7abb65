# yaml-language-server: $schema=hornsmith.schema.json
# A receiver's horn for two waveguide bands at once: "new --band 67:116 --waist 4mm", optimised for the goals below.
# Lengths are in mm unless they carry a unit: um, cm, m, in, mil, or lambda (at the band's centre).
version: 1
name: wide-band-67-116

band:
  min: 67 # GHz
  max: 116

beam:
  waistRadius: 4 mm # at 80.4 GHz, the centre of so wide a band

goals:
  s11: -30 dB
  crossPolar: -35 dB
  efficiency: 99.5 %
  within: { waistRadius: 1.2 mm } # it shrinks toward the band's top

profile:
  type: spline
  points:
    - { z: 0, radius: 1.902 }
    - { z: 3.561, radius: 2.76 }
    - { z: 7.123, radius: 3.21 }
    - { z: 10.684, radius: 3.796 }
    - { z: 14.245, radius: 4.389 }
    - { z: 17.806, radius: 5.237 }
    - { z: 21.368, radius: 6.582 }
    - { z: 24.929, radius: 8.287 }
    - { z: 28.49, radius: 10.715 }

corrugations:
  pitch: 0.518
  slotRatio: 0.70463
  depthFrequency: 70.78
  converter: { slots: 12, sigma: 0.3652 }

body:
  shape: cylinder # or contour, which follows the slots
  wall: 1.5 mm # the metal left over the deepest slot
  lip: 0.25 mm # thickens the last tooth, which gets faced

fabrication:
  material: copper
  process: stacked
  platelets: stepped # one ring for each slot and its tooth
  tolerances:
    assembledAxial: 0.33 mm # the parts' errors add up to nearly this at worst
    assembledRunout: 0.097 mm # the parts' errors add up to nearly this at worst

rings:
  - { ring: 1, radius: 1.91, slotDepth: 1.535 }
  - { ring: 2, radius: 2.083, slotDepth: 1.399 }
  - { ring: 3, radius: 2.346, slotDepth: 1.207 }
  - { ring: 4, radius: 2.348, slotDepth: 1.109 }
  - { ring: 5, radius: 2.495, slotDepth: 1.378 }
  - { ring: 6, radius: 2.633, slotDepth: 1.006 }
  - { ring: 7, radius: 2.633, slotDepth: 1.28 }
  - { ring: 8, radius: 2.633, slotDepth: 1.282 }
  - { ring: 9, radius: 2.771, slotDepth: 1.252 }
  - { ring: 10, radius: 2.867, slotDepth: 1.219 }
  - { ring: 11, radius: 2.922, slotDepth: 1.247 }
  - { ring: 12, radius: 3.075, slotDepth: 1.206 }
  - { ring: 13, radius: 3.195, slotDepth: 1.1 }
  - { ring: 14, radius: 3.238, slotDepth: 1.088 }
  - { ring: 15, radius: 3.258, slotDepth: 1.275 }
  - { ring: 16, radius: 3.257, slotDepth: 1.142 }
  - { ring: 17, radius: 3.373, slotDepth: 1.311 }
  - { ring: 18, radius: 3.456, slotDepth: 1.091 }
  - { ring: 19, radius: 3.603, slotDepth: 1.162 }
  - { ring: 20, radius: 3.65, slotDepth: 1.109 }
  - { ring: 21, radius: 3.788, slotDepth: 1.105 }
  - { ring: 22, radius: 3.884, slotDepth: 1.102 }
  - { ring: 23, radius: 3.954, slotDepth: 1.095 }
  - { ring: 24, radius: 4.054, slotDepth: 1.088 }
  - { ring: 25, radius: 4.126, slotDepth: 1.111 }
  - { ring: 26, radius: 4.163, slotDepth: 1.094 }
  - { ring: 27, radius: 4.326, slotDepth: 1.126 }
  - { ring: 28, radius: 4.326, slotDepth: 1.103 }
  - { ring: 29, radius: 4.545, slotDepth: 1.058 }
  - { ring: 30, radius: 4.575, slotDepth: 1.118 }
  - { ring: 31, radius: 4.685, slotDepth: 1.088 }
  - { ring: 32, radius: 4.905, slotDepth: 1.095 }
  - { ring: 33, radius: 4.905, slotDepth: 1.056 }
  - { ring: 34, radius: 5.136, slotDepth: 1.129 }
  - { ring: 35, radius: 5.235, slotDepth: 1.07 }
  - { ring: 36, radius: 5.501, slotDepth: 1.077 }
  - { ring: 37, radius: 5.631, slotDepth: 1.083 }
  - { ring: 38, radius: 5.822, slotDepth: 1.099 }
  - { ring: 39, radius: 6.048, slotDepth: 1.071 }
  - { ring: 40, radius: 6.236, slotDepth: 1.053 }
  - { ring: 41, radius: 6.443, slotDepth: 1.077 }
  - { ring: 42, radius: 6.653, slotDepth: 1.095 }
  - { ring: 43, radius: 6.925, slotDepth: 1.076 }
  - { ring: 44, radius: 7.203, slotDepth: 1.061 }
  - { ring: 45, radius: 7.424, slotDepth: 1.071 }
  - { ring: 46, radius: 7.65, slotDepth: 1.08 }
  - { ring: 47, radius: 7.895, slotDepth: 1.105 }
  - { ring: 48, radius: 8.216, slotDepth: 1.096 }
  - { ring: 49, radius: 8.557, slotDepth: 1.097 }
  - { ring: 50, radius: 8.836, slotDepth: 1.073 }
  - { ring: 51, radius: 9.213, slotDepth: 1.07 }
  - { ring: 52, radius: 9.555, slotDepth: 1.053 }
  - { ring: 53, radius: 9.987, slotDepth: 1.065 }
  - { ring: 54, radius: 10.34, slotDepth: 1.057 }
  - { ring: 55, radius: 10.757, slotDepth: 1.057 }
