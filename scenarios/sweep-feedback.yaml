# How fast may the noise be before that controller loses its lock?
refrigerator:
  kind: dot
  gap: 200 ueV
  dynes: 1e-4
  temperature: 0 K
  tunnel_coupling: 2 ueV
circuit:
  kind: resonator
  frequency: 4.67 GHz
  zeta: 0.001
  max_photon_exchange: 3
environment:
  decay_rate: 1.2e7 /s
drive:
  bias: peak
charge_noise:
  kind: ornstein_uhlenbeck
  rms: 40 neV              # twice the width of the gain peak
feedback:
  count_time: 1 us         # on each side of the dither
  dither: 5 neV
  gain: 15                 # the gate moves by gain × dither × (N+ - N-)/(N+ + N-)
  delay: 0.5 us
  range: 200 neV
  amplifier_noise: 3 fA/rtHz
run:
  kind: steady
  events: 3e9
  seed: 1
sweep:
  charge_noise.correlation_time: [10 us, 30 us, 100 us, 300 us, 1 ms]
