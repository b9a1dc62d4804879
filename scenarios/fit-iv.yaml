# Fit gap, Dynes parameter, temperature and resistance to an I-V curve. Use `qcrsim fit`. The curve
# is synthetic: see the head of its table for the values that it was made from.
refrigerator:
  kind: island
  charging_energy: 0       # two junctions in series, without Coulomb blockade
fit:
  data: synthetic-iv.csv
  x: drive.total_bias
  y: current
  free: [refrigerator.gap, refrigerator.dynes, refrigerator.temperature,
         refrigerator.tunnel_resistance, voltage_offset, current_offset]
