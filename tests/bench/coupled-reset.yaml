# A transmon behind a resonator, whose junction has thousands of elastic events in each shot.
refrigerator:
  kind: junction
  gap: 186 ueV
  dynes: 0.004
  temperature: 150 mK
  tunnel_resistance: 25.7 kOhm
circuit:
  kind: resonator
  frequency: 4.67 GHz
  zeta: 0.002
environment:
  decay_rate: 2e6 /s
  temperature: 60 mK
coupled_qubit:
  frequency: 4.037358435 GHz
  anharmonicity: -282.4753616 MHz
  levels: 4
  coupling: 80 MHz
  t1: 20 us
drive:
  bias: 180 uV
initial:
  level: 1
  temperature: 60 mK
run:
  kind: shots
  duration: 600 ns
  shots: 1e5
  seed: 1
