# yaml-language-server: $schema=hornsmith.schema.json
# Turns TE11 in a smooth guide into HE11 in a corrugated line of the same diameter.
# Lengths are in mm unless they carry a unit: um, cm, m, in, mil, or lambda (at the band's centre).
version: 1
name: line-converter-94

band:
  min: 92 # GHz
  max: 96
  center: 94

output: guide # it feeds a line, and is judged by its share of HE11

profile:
  type: linear
  inputRadius: 6.35 mm # of the smooth guide
  apertureRadius: 6.35 mm # of the line, at the teeth
  length: 15.3 lambda # the converter, and two rings as the line has them

corrugations:
  pitch: 0.3 lambda
  slotRatio: 0.33 # narrow slots, so that the first ones disturb the mode little away from the centre
  converter:
    # the slots pass from half a wave deep to a quarter
    slots: 49
    sigma: 0.495
    firstSlope: 0.485 # slowly at first, where the mode turns fastest

body:
  wall: 1.5 mm # the metal left over the deepest slot

fabrication:
  material: copper
  # process: stacked # or electroformed; check compares them

# goals: { he11: 99.5 % }
