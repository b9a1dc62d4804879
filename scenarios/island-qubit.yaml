# The metallic island of the paper (section II) holding a qubit near its ground state.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 0.043 gap       # 100 mK
  tunnel_resistance: 50 kOhm   # of one junction
  capacitance: 15 fF           # or charging_energy
circuit:
  kind: qubit
  frequency: 5 GHz
  m00_squared: 0.99            # squared matrix elements of a tunnelling electron
  m11_squared: 0.97
  m01_squared: 0.01
drive:
  bias: gap - photon           # across one junction: only absorbing a photon clears the gap
run:
  kind: steady
  events: 1e8
  seed: 1
