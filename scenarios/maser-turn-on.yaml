# The maser starts from vacuum. Each shot takes off at its own time, so the Fano factor has a peak.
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
initial:
  level: 0
run:
  kind: shots
  duration: 800 ns
  shots: 1e4
  points: 41
  seed: 1
