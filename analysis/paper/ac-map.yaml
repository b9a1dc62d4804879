# Reset by an ac drive, against its frequency and index (section II C).
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 0.0043 gap
  tunnel_resistance: 50 kOhm
  capacitance: 15 fF
circuit:
  kind: qubit
  frequency: 5 GHz
  m00_squared: 0.99
  m11_squared: 0.97
  m01_squared: 0.01
drive:
  bias: crossover - photon
run: {events: 2e7, seed: 1}
sweep:
  drive.ac_frequency: {from: 0.1 GHz, to: 10 GHz, points: 100}
  drive.ac_index: {from: 0.1, to: 10, points: 100}
