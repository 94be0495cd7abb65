# yaml-language-server: $schema=hornsmith.schema.json
# A Ku-band dish feed that a lathe turns in one piece.
# Lengths are in mm unless they carry a unit: um, cm, m, in, mil, or lambda (at the band's centre).
version: 1
name: ku-turned-12

band:
  min: 10.7 # GHz
  max: 12.75

profile:
  type: tanh
  apertureRadius: 2.2 lambda
  length: 5 lambda

corrugations:
  pitch: 0.2 lambda
  slotRatio: 0.7
  converter:
    slots: 7
    sigma: 0.45

body:
  shape: contour # follows the slots, which saves most of the weight
  wall: 3 mm

apertureFlange:
  # for mounting; its circle and diameter follow the body
  holes: 6
  thread: M4
  thickness: 5 mm

fabrication:
  process: turned
  material: aluminium
