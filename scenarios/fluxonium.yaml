# Any circuit can be given by its levels and matrix elements. These are typical of a fluxonium near
# half a flux quantum, whose low transition is hot at 80 mK.
refrigerator:
  kind: junction
  gap: 200 ueV
  dynes: 1e-4
  temperature: 80 mK
  tunnel_resistance: 30 kOhm
circuit:
  kind: listed
  energies: [0 GHz, 0.6 GHz, 4.2 GHz]
  # |<m|exp(-i alpha phi/2)|n>|^2, with which an electron takes level m to n.
  elements_squared: [[0.955, 0.04, 0.002], [0.04, 0.945, 0.012], [0.002, 0.012, 0.96]]
  # The line takes the upper level down at decay_rate times these.
  line_elements_squared: [[0, 1, 3], [1, 0, 20], [3, 20, 0]]
environment:
  decay_rate: 1e4 /s
  temperature: 80 mK
drive:
  bias: 165 uV
run:
  seed: 1
