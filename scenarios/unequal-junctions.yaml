# A small island between two unequal junctions cools a transmon, which is given as it is measured.
# The island charges until both carry the same current. The parameters are typical.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-4
  temperature: 100 mK
  source_resistance: 20 kOhm
  drain_resistance: 35 kOhm
  capacitance: 20 fF
circuit:
  kind: transmon
  frequency: 4.5 GHz
  anharmonicity: -250 MHz  # E_J and E_C follow, and are reported
  capacitance_ratio: 0.3
environment:
  t1: 10 us
  temperature: 100 mK
drive:
  total_bias: 340 uV
run:
  seed: 1
