# yaml-language-server: $schema=hornsmith.schema.json
# A horn for a whole octave. Its first slots are undercut, so it is a stack of rings.
# Lengths are in mm unless they carry a unit: um, cm, m, in, mil, or lambda (at the band's centre).
version: 1
name: ring-loaded-60-120

band:
  min: 60 # GHz
  max: 120

profile:
  type: tanh
  inputRadius: 0.487 lambda # matches at the band's lower edge, and so carries TM11 at its top
  apertureRadius: 1.51 lambda
  length: 3.51 lambda # grows with the aperture's area
  A: 0.88 # 0 is a straight cone, 1 all tanh
  B: 2 # the steepness of the tanh

corrugations:
  pitch: 0.216 lambda # 0.36 of the shortest wave
  slotRatio: 0.8 # slot width over pitch
  depthFrequency: 70.8 # the slots are a quarter wave deep at this frequency after the converter,
  outputFrequency: 88.8 # and at this one at the aperture
  converter:
    type: ring-loaded
    slots: 5
    sigma: 0.244 # the first slot's depth in wavelengths
    firstRatio: 0.21 # its mouth's width over the pitch; the mouths widen from there
    mouthShare: 0.56 # each mouth's share of its slot's depth

body:
  wall: 1.5 mm # the metal left over the deepest slot
  lip: 0.25 mm # thickens the last tooth, which gets faced

fabrication:
  process: stacked
  material: brass
  platelets: stepped # one ring for each slot and its tooth
  tolerances:
    assembledAxial: 0.11 mm # the parts' errors add up to nearly this at worst
    assembledRunout: 0.091 mm # the parts' errors add up to nearly this at worst

# goals: { s11: -30 dB, crossPolar: -30 dB }
