# A reset that fails about once in 1e10 shots. Plain shots see no failure; steered ones measure it.
# That takes an ideal junction. In a real one Andreev reflection would leak more, as a warning says.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-9
  temperature: 10 mK
  tunnel_resistance: 50 kOhm
  capacitance: 1 pF
circuit:
  kind: qubit
  frequency: 25 GHz
  m00_squared: 0.99
  m11_squared: 0.97
  m01_squared: 0.01
environment:
  t1: 100 us
  temperature: 85 mK
drive:
  bias: [[0 ns, 0 uV], [2 ns, 112 uV], [150 ns, 112 uV], [152 ns, 0 uV]]
initial:
  level: 1
rare:
  failure: yes
  shots: 1e5
run:
  kind: shots
  duration: 152 ns
  shots: 1e5
  seed: 1
