# Ring-down of 30 photons, sped up by the island.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 0.043 gap
  tunnel_resistance: 50 kOhm
  capacitance: 15 fF
circuit:
  kind: resonator
  frequency: 4.67 GHz
  zeta: 0.001
environment:
  decay_rate: 1e6 /s
drive:
  bias: 185 uV
initial:
  level: 30
run:
  kind: shots
  duration: 500 ns
  shots: 2e4
  seed: 1
