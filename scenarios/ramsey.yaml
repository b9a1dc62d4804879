# Ramsey decay with the refrigerator half on. Elastic tunnelling dephases; photons end the superposition.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 0.043 gap
  tunnel_resistance: 50 kOhm
  capacitance: 15 fF
circuit:
  kind: qubit
  frequency: 5 GHz
  m00_squared: 0.99
  m11_squared: 0.97
  m01_squared: 0.01
environment:
  t1: 250 us
  dephasing_rate: 1e6 /s
drive:
  bias: 165 uV
initial:
  level: plus              # (|0> + |1>)/sqrt(2)
run:
  kind: shots
  duration: 300 ns
  shots: 1e5
  seed: 1
