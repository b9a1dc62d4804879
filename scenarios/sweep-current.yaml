# The current through the island against its bias.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 0.043 gap
  tunnel_resistance: 50 kOhm
  capacitance: 15 fF
circuit:
  kind: qubit
  frequency: 5 GHz
  m00_squared: 0.99
  m11_squared: 0.97
  m01_squared: 0.01
run:
  kind: steady
  events: 1e7
  seed: 1
sweep:
  drive.bias: {from: 0 uV, to: 300 uV, points: 31}
