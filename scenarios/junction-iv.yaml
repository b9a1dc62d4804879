# The I-V curve of one junction, with its conductance and its cooling power. There is no circuit.
# The parameters are typical of aluminium and copper.
refrigerator:
  kind: junction
  gap: 200 ueV
  dynes: 1e-3
  temperature: 100 mK
  tunnel_resistance: 25 kOhm
run:
  events: 1e6
  seed: 1
sweep:
  drive.bias: {from: 0 gap, to: 2 gap, points: 81}
