# The same dot as a cooler: biased a photon below the gap, it empties a resonator that a warm line fills.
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
  decay_rate: 1e6 /s
  temperature: 300 mK      # 0.9 photons without the dot
drive:
  bias: gap - photon + 0.3 ueV
run:
  kind: steady
  precision: 0.01          # stop at a relative error of 1%
  seed: 1
