# Waiting times, g2 and current noise of the maser near threshold, through a lossy detector.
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
  decay_rate: 3.6e7 /s
drive:
  bias: peak
counting:
  efficiency: 0.3          # adds the counter `detected`
timing:
  span: 4 us               # the longest delay; several correlation times
  bins: 64
run:
  kind: steady
  events: 1e8
  seed: 1
