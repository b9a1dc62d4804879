# The quantum-dot maser of the paper (section III), near its most powerful setting.
# Each electron that crosses a junction leaves one photon in the resonator.
refrigerator:
  kind: dot
  gap: 200 ueV
  dynes: 1e-4              # broadening of the gap edge; the gain grows as it shrinks
  temperature: 0 K
  tunnel_coupling: 2 ueV   # γ_L, an energy
  detuning: 0 ueV          # charge degeneracy
circuit:
  kind: resonator
  frequency: 4.67 GHz
  zeta: 0.001              # or impedance with capacitance_ratio
  max_photon_exchange: 3   # leave it out for every order that matters
environment:
  decay_rate: 1.2e7 /s     # loss into the transmission line
drive:
  bias: peak               # gap + photon, on the peak of the density of states
run:
  kind: steady
  events: 1e8
  seed: 1                  # leave it out to have one drawn and recorded
