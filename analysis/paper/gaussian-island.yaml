# Where the Gaussian charge distribution holds.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 0.043 gap
  tunnel_resistance: 50 kOhm
circuit:
  kind: qubit
  frequency: 5 GHz
  m00_squared: 0.99
  m11_squared: 0.97
  m01_squared: 0.01
sweep:
  drive.bias: {from: 0 V, to: 1.2 gap, points: 31}
  refrigerator.charging_energy: {from: 0.26 ueV, to: 86 ueV, points: 31, scale: log}
