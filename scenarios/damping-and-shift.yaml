# What a linewidth and a resonance frequency show against the bias of one junction: see
# qcr_damping_rate and frequency_shift. `qcrsim solve` is enough. The parameters are typical.
refrigerator:
  kind: junction
  gap: 200 ueV
  dynes: 1e-3
  temperature: 120 mK
  tunnel_resistance: 25 kOhm
circuit:
  kind: resonator
  frequency: 5 GHz
  zeta: 0.003
environment:
  decay_rate: 1e6 /s
  temperature: 50 mK
run:
  events: 1e7
  seed: 1
sweep:
  drive.bias: {from: 0 gap, to: 3 gap, points: 200}
