# Offset charge spreads the reset error of the paper's qubit at 10 mK: an offset frozen for each shot.
# The first row of the sweep, without noise, is the error at each offset.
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
  bias: 185 uV
initial:
  level: 1
charge_noise:
  kind: frozen
run:
  kind: shots
  duration: 40 ns
  shots: 1e5
  points: 11
  seed: 1
sweep:
  charge_noise.rms: [0, 0.05, 0.15]
  refrigerator.offset_charge: {from: 0, to: 0.5, points: 6}
