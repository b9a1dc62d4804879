# Charge noise on the dot's gate costs the maser half its power.
refrigerator:
  kind: dot
  gap: 200 ueV
  dynes: 1e-4
  temperature: 0 K
  tunnel_coupling: 2 ueV
circuit:
  kind: resonator
  frequency: 4.67 GHz
  zeta: 0.001
  max_photon_exchange: 3
environment:
  decay_rate: 1.2e7 /s
drive:
  bias: peak
charge_noise:
  kind: ornstein_uhlenbeck
  rms: 40 neV              # twice the width of the gain peak
  correlation_time: 1 ms
run:
  kind: steady
  events: 3e9              # some 200 correlation times
  seed: 1
