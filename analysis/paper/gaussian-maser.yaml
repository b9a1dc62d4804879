# Where the Gaussian photon distribution holds.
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
sweep:
  environment.decay_rate: {from: 7e5 /s, to: 3.6e7 /s, points: 31, scale: log}
  refrigerator.detuning: {from: 0 neV, to: 90 neV, points: 31}
