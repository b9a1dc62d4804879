# A network of your own: one level between two barriers.
# Its Fano factor is (Γ_L² + Γ_R²)/(Γ_L + Γ_R)² = 0.625.
network:
  jumps: two-barriers.csv  # from, to, rate in 1/s, and a column for each counter
run:
  kind: steady
  events: 1e7
  window: 10 ns
  seed: 1
