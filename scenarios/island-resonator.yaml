# A large island cools a resonator below the temperature of its line.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 100 mK
  tunnel_resistance: 50 kOhm
  capacitance: 1 pF          # so large that the charge is nearly Gaussian
circuit:
  kind: resonator
  frequency: 4.67 GHz
  impedance: 35 Ohm
  capacitance_ratio: 0.48    # together, zeta = 0.001
environment:
  decay_rate: 2e6 /s
  temperature: 300 mK
drive:
  bias: 180 uV
run:
  kind: steady
  events: 1e8
  seed: 1
