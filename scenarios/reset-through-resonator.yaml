# A transmon is reset through a resonator that one junction damps. The pulse comes down a line that
# rounds its edges. The parameters are typical.
refrigerator:
  kind: junction
  gap: 200 ueV
  dynes: 1e-3
  temperature: 60 mK
  tunnel_resistance: 15 kOhm
circuit:
  kind: resonator
  frequency: 4.7 GHz
  zeta: 0.005
coupled_qubit:
  frequency: 4.5 GHz
  anharmonicity: -270 MHz
  coupling: 45 MHz
  levels: 4
  t1: 20 us
environment:
  decay_rate: 2e6 /s
  temperature: 50 mK
pulse:
  amplitude: 187 uV
  length: 1.2 us
  edge: 5 ns
drive:
  time_constant: 2 ns
initial:
  level: 1                 # of the qubit
  temperature: 50 mK       # of the resonator
run:
  kind: shots
  shots: 2e4
  seed: 1
