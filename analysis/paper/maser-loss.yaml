# The maser against the loss into its line (section III D).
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
drive:
  bias: peak
run: {events: 3e7, seed: 1}
sweep:
  circuit.max_photon_exchange: [3, 1]
  environment.decay_rate: {from: 6.5e5 /s, to: 3e7 /s, points: 25, scale: log}
