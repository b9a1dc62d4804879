# c/b (appendix A). With 1 pF these temperatures give E_N/kT = 0.009, 0.005 and 0.002.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  tunnel_resistance: 50 kOhm
  capacitance: 1 pF
circuit:
  kind: qubit
  frequency: 5 GHz
  m00_squared: 0.99
  m11_squared: 0.97
  m01_squared: 0.01
sweep:
  refrigerator.temperature: [100 mK, 200 mK, 500 mK]
  drive.bias: {from: 0 V, to: 2 gap, points: 101}
