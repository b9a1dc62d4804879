# Reset by a pulse as a cable delivers it, rounded and with a slow tail, read from a table.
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
  bias: pulse.csv          # relative to this file
initial:
  level: 1
run:
  kind: shots
  duration: 80 ns
  shots: 1e5
  stored_shots: 10         # keep the events of the first ten in the store
  seed: 1
