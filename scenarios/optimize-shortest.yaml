# The shortest flat pulse that leaves 6% of the paper's qubit excited. Use `qcrsim optimize`.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 100 mK
  tunnel_resistance: 50 kOhm
  capacitance: 15 fF
circuit:
  kind: qubit
  frequency: 5 GHz
  m00_squared: 0.99
  m11_squared: 0.97
  m01_squared: 0.01
pulse:
  amplitude: 185 uV
  length: 45 ns
  edge: 2 ns
initial:
  level: 1
optimize:
  minimize: pulse.length
  over:
    pulse.amplitude: {from: 150 uV, to: 250 uV}
    pulse.length: {from: 1 ns, to: 200 ns}
  at_most: {excited_population: 6%}
run:
  seed: 1
