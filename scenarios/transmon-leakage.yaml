# A transmon that has leaked into its second excited level is reset through the first.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 0.043 gap
  tunnel_resistance: 50 kOhm
  capacitance: 15 fF
circuit:
  kind: transmon
  josephson_energy: 8.6 GHz
  charging_energy: 0.43 GHz   # E_J/E_C = 20, as in the paper
  capacitance_ratio: 1/3
  levels: 6
drive:
  bias: [[0 ns, 0 uV], [1 ns, 180 uV], [79 ns, 180 uV], [80 ns, 0 uV]]
initial:
  level: 2
run:
  kind: shots
  duration: 80 ns
  shots: 2e5
  seed: 1
