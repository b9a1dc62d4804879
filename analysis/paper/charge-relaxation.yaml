# Γ_Q and Γ_10 against the bias (section II B).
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
run: {events: 2e6, seed: 1}
sweep:
  refrigerator.temperature: [0.043 gap, 0.0043 gap]
  drive.bias: {from: 0 V, to: 1.2 gap, points: 121}
