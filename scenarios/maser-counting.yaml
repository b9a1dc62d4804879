# Full counting statistics of the maser: electrons and photons in windows of 100 ns.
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
run:
  kind: steady
  events: 1e8
  window: 100 ns
  seed: 1
