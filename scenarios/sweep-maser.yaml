# The maser against the loss into its line, from far below one Fano unit to past the threshold.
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
drive:
  bias: peak
run:
  kind: steady
  events: 3e7
  seed: 1
sweep:
  environment.decay_rate: {from: 1e6 /s, to: 5e7 /s, points: 20, scale: log}
