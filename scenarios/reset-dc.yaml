# Reset of the paper's qubit at 100 mK by a 40 ns pulse with 2 ns edges.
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
drive:
  # Corners [time, bias], joined by straight lines.
  bias: [[0 ns, 0 uV], [2 ns, 180 uV], [42 ns, 180 uV], [44 ns, 0 uV]]
initial:
  level: 1                 # the charge starts in its Gibbs state
run:
  kind: shots
  duration: 44 ns
  shots: 1e6
  seed: 1
