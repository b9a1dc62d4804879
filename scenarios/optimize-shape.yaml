# The shape of the best 40 ns pulse for the paper's qubit. Use `qcrsim optimize`. The flat pulse
# below is the start that it is compared with.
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
drive:
  bias: [[0 ns, 0 uV], [4 ns, 190 uV], [36 ns, 190 uV], [40 ns, 0 uV]]
initial:
  level: 1
optimize:
  minimize: excited_population
  over:
    drive.bias: {from: 0 uV, to: 260 uV, corners: 11}
run:
  kind: shots
  duration: 40 ns
  seed: 1
