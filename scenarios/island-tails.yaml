# The electrons through the island in 20 ns, out to a probability of 1e-12 on both sides.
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
drive:
  bias: gap - photon
rare:
  tails: electrons
  shots: 1e6
run:
  kind: steady
  events: 1e7
  window: 20 ns
  seed: 1
