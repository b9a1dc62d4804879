# The qubit's decay rate and effective temperature against the bias, at two temperatures.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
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
  events: 1e6
  seed: 1
sweep:                     # several keys make a grid
  refrigerator.temperature: [50 mK, 100 mK]
  drive.bias: {from: 0.5 gap, to: 1.1 gap, points: 25}
