# A coherent state rings down at an island so large that it has no Coulomb blockade. Its leads are
# warmer than it is. The parameters are typical.
refrigerator:
  kind: island
  gap: 210 ueV
  dynes: 5e-4
  temperature: 120 mK
  lead_temperature: 200 mK
  tunnel_resistance: 15 kOhm
  charging_energy: 0       # the charge is no part of the state
circuit:
  kind: resonator
  frequency: 8 GHz
  zeta: 0.002
environment:
  decay_rate: 1e6 /s
pulse:
  amplitude: 0.9 gap       # across one junction
  length: 30 ns
  edge: 1 ns
  start: 10 ns
initial:
  coherent_photons: 10
run:
  kind: shots
  duration: 60 ns
  seed: 1
