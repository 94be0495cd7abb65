"""Reads a Touchstone file with scikit-rf, and prints each frequency in GHz with its S11."""
import json
import sys

import skrf

network = skrf.Network(sys.argv[1])
print(json.dumps([[hertz / 1e9, value.real, value.imag] for hertz, value in zip(network.f, network.s[:, 0, 0])]))
