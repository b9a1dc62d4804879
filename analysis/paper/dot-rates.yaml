# The dot's rates in the cooling window (section III B).
refrigerator:
  kind: dot
  gap: 200 ueV
  dynes: 1e-4
  temperature: 0 K
  tunnel_coupling: 2 ueV
circuit:
  kind: resonator
  frequency: 4.67 GHz
  impedance: 35 Ohm
  capacitance_ratio: 1/3
  max_photon_exchange: 3
environment:
  decay_rate: 1e7 /s
sweep:
  refrigerator.detuning: [0 ueV, 1 ueV, 4 ueV]
  drive.bias: {from: gap - 1.3 photon, to: gap + 0.99 photon, points: 1146}
