# Reset at 10 mK by an ac drive (section II C): the dc bias stays where the refrigerator is off.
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
  ac_frequency: 1.5 GHz
  ac_index: [[0 ns, 0], [4 ns, 4.5], [136 ns, 4.5], [140 ns, 0]]   # the envelope, eV_ac/hf
initial:
  level: 1
run:
  kind: shots
  duration: 140 ns
  shots: 2e5
  seed: 1
