PRAGMA application_id = 1902342771;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE runs (
  run INTEGER PRIMARY KEY AUTOINCREMENT,
  command TEXT NOT NULL,  -- run or solve
  state TEXT NOT NULL,    -- finished, unfinished or shard
  scenario TEXT NOT NULL, -- its path
  scenario_text TEXT NOT NULL,
  seed INTEGER,
  points INTEGER NOT NULL,
  shard INTEGER NOT NULL, shards INTEGER NOT NULL,
  extended_to INTEGER NOT NULL, -- events or shots; 0 if it was not extended
  started TEXT NOT NULL,  -- UTC
  version TEXT NOT NULL, libraries TEXT NOT NULL, kernel TEXT,
  seconds REAL, events INTEGER, verdict TEXT, reason TEXT, failure TEXT, p_value REAL);
INSERT INTO runs VALUES(1,'run','unfinished','reset-dc.yaml',replace('# Reset of the paper''s qubit at 100 mK by a 40 ns pulse with 2 ns edges.\nrefrigerator:\n  kind: island\n  gap: 200 ueV\n  dynes: 1e-5\n  temperature: 0.043 gap\n  tunnel_resistance: 50 kOhm\n  capacitance: 15 fF\ncircuit:\n  kind: qubit\n  frequency: 5 GHz\n  m00_squared: 0.99\n  m11_squared: 0.97\n  m01_squared: 0.01\ndrive:\n  # Corners [time, bias], joined by straight lines.\n  bias: [[0 ns, 0 uV], [2 ns, 180 uV], [42 ns, 180 uV], [44 ns, 0 uV]]\ninitial:\n  level: 1                 # the charge starts in its Gibbs state\nrun:\n  kind: shots\n  duration: 44 ns\n  shots: 1e6\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:46Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.031395280999277019873,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(2,'run','unfinished','reset-ac.yaml',replace('# Reset at 10 mK by an ac drive (section II C): the dc bias stays where the refrigerator is off.\nrefrigerator:\n  kind: island\n  gap: 200 ueV\n  dynes: 1e-5\n  temperature: 0.0043 gap\n  tunnel_resistance: 50 kOhm\n  capacitance: 15 fF\ncircuit:\n  kind: qubit\n  frequency: 5 GHz\n  m00_squared: 0.99\n  m11_squared: 0.97\n  m01_squared: 0.01\ndrive:\n  bias: crossover - photon\n  ac_frequency: 1.5 GHz\n  ac_index: [[0 ns, 0], [4 ns, 4.5], [136 ns, 4.5], [140 ns, 0]]   # the envelope, eV_ac/hf\ninitial:\n  level: 1\nrun:\n  kind: shots\n  duration: 140 ns\n  shots: 2e5\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:46Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.25036699400061479536,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(3,'run','unfinished','ramsey.yaml',replace('# Ramsey decay with the refrigerator half on. Elastic tunnelling dephases; photons end the superposition.\nrefrigerator:\n  kind: island\n  gap: 200 ueV\n  dynes: 1e-5\n  temperature: 0.043 gap\n  tunnel_resistance: 50 kOhm\n  capacitance: 15 fF\ncircuit:\n  kind: qubit\n  frequency: 5 GHz\n  m00_squared: 0.99\n  m11_squared: 0.97\n  m01_squared: 0.01\nenvironment:\n  t1: 250 us\n  dephasing_rate: 1e6 /s\ndrive:\n  bias: 165 uV\ninitial:\n  level: plus              # (|0> + |1>)/sqrt(2)\nrun:\n  kind: shots\n  duration: 300 ns\n  shots: 1e5\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:46Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.022204691999831993598,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(4,'run','unfinished','reset-offset-noise.yaml',replace('# Offset charge spreads the reset error of the paper''s qubit at 10 mK: an offset frozen for each shot.\n# The first row of the sweep, without noise, is the error at each offset.\nrefrigerator:\n  kind: island\n  gap: 200 ueV\n  dynes: 1e-5\n  temperature: 0.0043 gap\n  tunnel_resistance: 50 kOhm\n  capacitance: 15 fF\ncircuit:\n  kind: qubit\n  frequency: 5 GHz\n  m00_squared: 0.99\n  m11_squared: 0.97\n  m01_squared: 0.01\ndrive:\n  bias: 185 uV\ninitial:\n  level: 1\ncharge_noise:\n  kind: frozen\nrun:\n  kind: shots\n  duration: 40 ns\n  shots: 1e5\n  points: 11\n  seed: 1\nsweep:\n  charge_noise.rms: [0, 0.05, 0.15]\n  refrigerator.offset_charge: {from: 0, to: 0.5, points: 6}\n','\n',char(10)),1,18,1,1,0,'2026-12-21T11:01:47Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.65727270000024873297,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(5,'run','unfinished','ring-down.yaml',replace('# Ring-down of 30 photons, sped up by the island.\nrefrigerator:\n  kind: island\n  gap: 200 ueV\n  dynes: 1e-5\n  temperature: 0.043 gap\n  tunnel_resistance: 50 kOhm\n  capacitance: 15 fF\ncircuit:\n  kind: resonator\n  frequency: 4.67 GHz\n  zeta: 0.001\nenvironment:\n  decay_rate: 1e6 /s\ndrive:\n  bias: 185 uV\ninitial:\n  level: 30\nrun:\n  kind: shots\n  duration: 500 ns\n  shots: 2e4\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:47Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.97041289299977506743,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(6,'run','unfinished','reset-rare.yaml',replace('# A reset that fails about once in 1e10 shots. Plain shots see no failure; steered ones measure it.\nrefrigerator:\n  kind: island\n  gap: 200 ueV\n  dynes: 1e-9\n  temperature: 10 mK\n  tunnel_resistance: 50 kOhm\n  capacitance: 1 pF\ncircuit:\n  kind: qubit\n  frequency: 25 GHz\n  m00_squared: 0.99\n  m11_squared: 0.97\n  m01_squared: 0.01\nenvironment:\n  t1: 100 us\n  temperature: 85 mK\ndrive:\n  bias: [[0 ns, 0 uV], [2 ns, 112 uV], [150 ns, 112 uV], [152 ns, 0 uV]]\ninitial:\n  level: 1\nrare:\n  failure: yes\n  shots: 1e5\nrun:\n  kind: shots\n  duration: 152 ns\n  shots: 1e5\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:48Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.31209634700007882202,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(7,'run','unfinished','maser.yaml',replace('# The quantum-dot maser of the paper (section III), near its most powerful setting.\n# Each electron that crosses a junction leaves one photon in the resonator.\nrefrigerator:\n  kind: dot\n  gap: 200 ueV\n  dynes: 1e-4              # broadening of the gap edge; the gain grows as it shrinks\n  temperature: 0 K\n  tunnel_coupling: 2 ueV   # γ_L, an energy\n  detuning: 0 ueV          # charge degeneracy\ncircuit:\n  kind: resonator\n  frequency: 4.67 GHz\n  zeta: 0.001              # or impedance with capacitance_ratio\n  max_photon_exchange: 3   # leave it out for every order that matters\nenvironment:\n  decay_rate: 1.2e7 /s     # loss into the transmission line\ndrive:\n  bias: peak               # gap + photon, on the peak of the density of states\nrun:\n  kind: steady\n  events: 1e8\n  seed: 1                  # leave it out to have one drawn and recorded\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:48Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.040527628999370790552,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(8,'run','unfinished','maser-timing.yaml',replace('# Waiting times, g2 and current noise of the maser near threshold, through a lossy detector.\nrefrigerator:\n  kind: dot\n  gap: 200 ueV\n  dynes: 1e-4\n  temperature: 0 K\n  tunnel_coupling: 2 ueV\ncircuit:\n  kind: resonator\n  frequency: 4.67 GHz\n  zeta: 0.001\n  max_photon_exchange: 3\nenvironment:\n  decay_rate: 3.6e7 /s\ndrive:\n  bias: peak\ncounting:\n  efficiency: 0.3          # adds the counter `detected`\ntiming:\n  span: 4 us               # the longest delay; several correlation times\n  bins: 64\nrun:\n  kind: steady\n  events: 1e8\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:49Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.17075168300016230205,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(9,'run','unfinished','maser-noise.yaml',replace('# Charge noise on the dot''s gate costs the maser half its power.\nrefrigerator:\n  kind: dot\n  gap: 200 ueV\n  dynes: 1e-4\n  temperature: 0 K\n  tunnel_coupling: 2 ueV\ncircuit:\n  kind: resonator\n  frequency: 4.67 GHz\n  zeta: 0.001\n  max_photon_exchange: 3\nenvironment:\n  decay_rate: 1.2e7 /s\ndrive:\n  bias: peak\ncharge_noise:\n  kind: ornstein_uhlenbeck\n  rms: 40 neV              # twice the width of the gain peak\n  correlation_time: 1 ms\nrun:\n  kind: steady\n  events: 3e9              # some 200 correlation times\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:49Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.44700963000013871351,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(10,'run','unfinished','maser-feedback.yaml',replace('# The same noise, and a controller that steers the gate towards the largest current.\nrefrigerator:\n  kind: dot\n  gap: 200 ueV\n  dynes: 1e-4\n  temperature: 0 K\n  tunnel_coupling: 2 ueV\ncircuit:\n  kind: resonator\n  frequency: 4.67 GHz\n  zeta: 0.001\n  max_photon_exchange: 3\nenvironment:\n  decay_rate: 1.2e7 /s\ndrive:\n  bias: peak\ncharge_noise:\n  kind: ornstein_uhlenbeck\n  rms: 40 neV              # twice the width of the gain peak\n  correlation_time: 1 ms\nfeedback:\n  count_time: 1 us         # on each side of the dither\n  dither: 5 neV\n  gain: 15                 # the gate moves by gain × dither × (N+ - N-)/(N+ + N-)\n  delay: 0.5 us\n  range: 200 neV\n  amplifier_noise: 3 fA/rtHz\nrun:\n  kind: steady\n  events: 3e9\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:49Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.55911437299982935655,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(11,'run','unfinished','island-qubit.yaml',replace('# The metallic island of the paper (section II) holding a qubit near its ground state.\nrefrigerator:\n  kind: island\n  gap: 200 ueV\n  dynes: 1e-5\n  temperature: 0.043 gap       # 100 mK\n  tunnel_resistance: 50 kOhm   # of one junction\n  capacitance: 15 fF           # or charging_energy\ncircuit:\n  kind: qubit\n  frequency: 5 GHz\n  m00_squared: 0.99            # squared matrix elements of a tunnelling electron\n  m11_squared: 0.97\n  m01_squared: 0.01\ndrive:\n  bias: gap - photon           # across one junction: only absorbing a photon clears the gap\nrun:\n  kind: steady\n  events: 1e8\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:50Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.020091652000701287761,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES(12,'run','unfinished','island-tails.yaml',replace('# The electrons through the island in 20 ns, out to a probability of 1e-12 on both sides.\nrefrigerator:\n  kind: island\n  gap: 200 ueV\n  dynes: 1e-5\n  temperature: 0.043 gap\n  tunnel_resistance: 50 kOhm\n  capacitance: 15 fF\ncircuit:\n  kind: qubit\n  frequency: 5 GHz\n  m00_squared: 0.99\n  m11_squared: 0.97\n  m01_squared: 0.01\ndrive:\n  bias: gap - photon\nrare:\n  tails: electrons\n  shots: 1e6\nrun:\n  kind: steady\n  events: 1e7\n  window: 20 ns\n  seed: 1\n','\n',char(10)),1,1,1,1,0,'2026-12-21T11:01:50Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-1 avx2',0.2913226969994866522,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE inputs (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,
  kind TEXT NOT NULL,     -- set or file
  name TEXT NOT NULL, text TEXT NOT NULL,
  PRIMARY KEY (run, position));
INSERT INTO inputs VALUES(1,1,'set','run.shots','64');
INSERT INTO inputs VALUES(1,2,'set','run.points','2');
INSERT INTO inputs VALUES(2,1,'set','run.shots','64');
INSERT INTO inputs VALUES(2,2,'set','run.points','2');
INSERT INTO inputs VALUES(3,1,'set','run.shots','64');
INSERT INTO inputs VALUES(3,2,'set','run.points','2');
INSERT INTO inputs VALUES(4,1,'set','run.shots','64');
INSERT INTO inputs VALUES(4,2,'set','run.points','2');
INSERT INTO inputs VALUES(5,1,'set','run.shots','64');
INSERT INTO inputs VALUES(5,2,'set','run.points','2');
INSERT INTO inputs VALUES(6,1,'set','run.shots','64');
INSERT INTO inputs VALUES(6,2,'set','rare.shots','1000');
INSERT INTO inputs VALUES(6,3,'set','run.points','2');
INSERT INTO inputs VALUES(7,1,'set','run.events','1e6');
INSERT INTO inputs VALUES(8,1,'set','run.events','1e6');
INSERT INTO inputs VALUES(9,1,'set','run.events','1e6');
INSERT INTO inputs VALUES(10,1,'set','run.events','1e6');
INSERT INTO inputs VALUES(11,1,'set','run.events','1e6');
INSERT INTO inputs VALUES(12,1,'set','run.events','1e6');
CREATE TABLE points (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL,
  final INTEGER NOT NULL,
  events INTEGER, verdict TEXT, reason TEXT, failure TEXT, p_value REAL,
  PRIMARY KEY (run, point)) WITHOUT ROWID;
CREATE TABLE facts (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  role TEXT NOT NULL,     -- parameter, swept, method, event_count, note or warning
  name TEXT NOT NULL, value REAL, unit TEXT NOT NULL, text TEXT,
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
CREATE TABLE observables (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  name TEXT NOT NULL, unit TEXT NOT NULL,
  sampled REAL, error REAL, exact REAL, theory REAL,
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
CREATE TABLE series (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  name TEXT NOT NULL, unit TEXT NOT NULL,
  axis TEXT NOT NULL, axis_unit TEXT NOT NULL, y_axis TEXT,
  length INTEGER NOT NULL,
  columns INTEGER NOT NULL, -- bits for x, y, sampled, error, exact, theory
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
CREATE TABLE series_values (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, name TEXT NOT NULL,
  position INTEGER NOT NULL,
  x REAL, y REAL, sampled REAL, error REAL, exact REAL, theory REAL,
  PRIMARY KEY (run, point, name, position)) WITHOUT ROWID;
CREATE TABLE events (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  shot INTEGER NOT NULL, time REAL NOT NULL, kind TEXT NOT NULL, junction TEXT,
  charge INTEGER, level INTEGER, coherence REAL,
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
CREATE TABLE checkpoints (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL,
  job INTEGER NOT NULL, replica INTEGER NOT NULL,
  done INTEGER NOT NULL, tally BLOB NOT NULL,
  PRIMARY KEY (run, point, job, replica));
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('runs',12);
COMMIT;
