PRAGMA application_id = 1902342771;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE checkpoints (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL,
  job INTEGER NOT NULL, replica INTEGER NOT NULL,
  done INTEGER NOT NULL, tally BLOB NOT NULL,
  PRIMARY KEY (run, point, job, replica));
CREATE TABLE events (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  shot INTEGER NOT NULL, time REAL NOT NULL, kind TEXT NOT NULL, junction TEXT,
  charge INTEGER, level INTEGER, coherence REAL,
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
CREATE TABLE facts (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  role TEXT NOT NULL,     -- parameter, swept, method, event_count, note, warning or inferred
  name TEXT NOT NULL, value REAL, unit TEXT NOT NULL, text TEXT,
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
CREATE TABLE inputs (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,
  kind TEXT NOT NULL,     -- set or file
  name TEXT NOT NULL, text TEXT NOT NULL,
  PRIMARY KEY (run, position));
INSERT INTO "inputs" VALUES(1,1,'set','run.shots','64');
INSERT INTO "inputs" VALUES(1,2,'set','run.points','2');
INSERT INTO "inputs" VALUES(2,1,'set','run.shots','64');
INSERT INTO "inputs" VALUES(2,2,'set','run.points','2');
INSERT INTO "inputs" VALUES(4,1,'set','run.events','1e5');
INSERT INTO "inputs" VALUES(4,2,'set','rare.shots','1000');
INSERT INTO "inputs" VALUES(5,1,'set','run.events','1e6');
CREATE TABLE observables (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  name TEXT NOT NULL, unit TEXT NOT NULL,
  sampled REAL, error REAL, exact REAL, theory REAL,
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
CREATE TABLE points (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL,
  final INTEGER NOT NULL,
  events INTEGER, verdict TEXT, reason TEXT, failure TEXT, p_value REAL,
  PRIMARY KEY (run, point)) WITHOUT ROWID;
CREATE TABLE runs (
  run INTEGER PRIMARY KEY AUTOINCREMENT,
  command TEXT NOT NULL,  -- run, solve, fit or optimize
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
INSERT INTO "runs" VALUES(1,'run','unfinished','reset-dc.yaml','# Reset of the paper''s qubit at 100 mK by a 40 ns pulse with 2 ns edges.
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
',1,1,1,1,0,'2026-12-24T19:14:28Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-3 avx2',6.84655919999386242125e-02,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(2,'run','unfinished','open-levels.yaml','# A transmon that has leaked into its second excited level is reset through the first.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-5
  temperature: 0.043 gap
  tunnel_resistance: 50 kOhm
  capacitance: 15 fF
circuit:
  kind: transmon
  josephson_energy: 25 GHz
  charging_energy: 0.43 GHz   # E_J/E_C = 20, as in the paper
  capacitance_ratio: 1/3
drive:
  bias: [[0 ns, 0 uV], [1 ns, 180 uV], [79 ns, 180 uV], [80 ns, 0 uV]]
initial:
  level: 3
run:
  kind: shots
  duration: 80 ns
  shots: 2e5
  seed: 1
',1,1,1,1,0,'2026-12-24T19:14:28Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-3 avx2',1.85080289999859814997e-01,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(3,'run','unfinished','ring-down.yaml','refrigerator: {kind: junction, gap: 200 ueV, dynes: 1e-4, temperature: 20 mK, tunnel_resistance: 100 kOhm}
circuit: {kind: resonator, frequency: 4.7 GHz, zeta: 0.0001}
coupled_qubit: {frequency: 4.3 GHz, anharmonicity: -270 MHz, coupling: 90 MHz}
environment: {decay_rate: 5e6 /s}
drive: {bias: 0}
initial: {level: 0, coherent_photons: 40}
run: {kind: shots, duration: 1 us, points: 2, shots: 64, seed: 1}
',1,1,1,1,0,'2026-12-24T19:14:28Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-3 avx2',7.63541442000132519751e-01,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(4,'run','unfinished','island-tails.yaml','# The electrons through the island in 20 ns, out to a probability of 1e-12 on both sides.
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
  bias: gap - photon
rare:
  tails: electrons
  shots: 1e6
run:
  kind: steady
  events: 1e7
  window: 20 ns
  seed: 1
',1,1,1,1,0,'2026-12-24T19:14:29Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-3 avx2',7.46229280002808081917e-02,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(5,'run','unfinished','maser-counting.yaml','# Full counting statistics of the maser: electrons and photons in windows of 100 ns.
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
run:
  kind: steady
  events: 1e8
  window: 100 ns
  seed: 1
',1,1,1,1,0,'2026-12-24T19:14:29Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-3 avx2',8.78792291000081604579e-01,NULL,NULL,NULL,NULL,NULL);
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
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('runs',5);
COMMIT;
