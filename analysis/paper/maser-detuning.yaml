# The maser against its detuning (section III D).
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
  decay_rate: 1.2e6 /s
drive:
  bias: peak
run: {events: 2e7, seed: 1}
sweep:
  refrigerator.detuning: {from: -0.3 ueV, to: 0.3 ueV, points: 61}
