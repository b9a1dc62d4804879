# Two junctions cool their own island below the gap, and heat it above: see electron_temperature.
# The parameters are typical of a copper island.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 2e-4
  temperature: 300 mK      # of the bath and the leads
  tunnel_resistance: 10 kOhm
  charging_energy: 0
heating:
  volume: 0.01 um^3
  electron_phonon: 2e9 W/m^3/K^5
  load: 0.5 fW             # stray radiation
run:
  events: 1e6
  seed: 1
sweep:
  drive.bias: {from: 0 gap, to: 1.2 gap, points: 49}
