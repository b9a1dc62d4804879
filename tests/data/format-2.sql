PRAGMA application_id = 1902342771;
PRAGMA user_version = 2;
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
INSERT INTO "events" VALUES(1,1,1,1,0.0,'start',NULL,0,1,NULL);
INSERT INTO "events" VALUES(1,1,2,1,2.02703996557094054311e-09,'absorbing','source',1,0,NULL);
INSERT INTO "events" VALUES(1,1,3,1,1.52e-07,'end',NULL,1,0,NULL);
CREATE TABLE facts (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  role TEXT NOT NULL,     -- parameter, swept, method, event_count, note, warning, inferred or validity
  name TEXT NOT NULL, value REAL, unit TEXT NOT NULL, text TEXT,
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
INSERT INTO "facts" VALUES(1,1,1,'method','shots',1000.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,2,'method','boundary_visits',0.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,3,'method','replicas',8.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,4,'note','unestimated',NULL,'','left out of the sampled column, where too few events bear on it: photons_fano, time_to_1_percent, time_to_1_permille');
INSERT INTO "facts" VALUES(1,1,5,'note','unreliable',NULL,'','too few events bear on photons_mean, excited_population, power, qcr_excitation_rate, never_decayed_share, re_excited_share, electrons_c4, emitted_c1, emitted_c2, emitted_c3, emitted_c4, exchanged_c1, exchanged_c2, exchanged_c3, exchanged_c4 for a 95% interval, so they are marked as not reliable');
INSERT INTO "facts" VALUES(1,1,6,'parameter','refrigerator.kind',NULL,'','island');
INSERT INTO "facts" VALUES(1,1,7,'parameter','circuit.kind',NULL,'','qubit');
INSERT INTO "facts" VALUES(1,1,8,'parameter','run.kind',NULL,'','shots');
INSERT INTO "facts" VALUES(1,1,9,'parameter','refrigerator.gap',3.204353268e-23,'J',NULL);
INSERT INTO "facts" VALUES(1,1,10,'parameter','refrigerator.dynes',1.0e-09,'',NULL);
INSERT INTO "facts" VALUES(1,1,11,'parameter','circuit.frequency',25000000000.0,'Hz',NULL);
INSERT INTO "facts" VALUES(1,1,12,'parameter','circuit.m00_squared',0.99,'',NULL);
INSERT INTO "facts" VALUES(1,1,13,'parameter','circuit.m11_squared',0.97,'',NULL);
INSERT INTO "facts" VALUES(1,1,14,'parameter','circuit.m01_squared',0.01,'',NULL);
INSERT INTO "facts" VALUES(1,1,15,'parameter','refrigerator.temperature',0.01,'K',NULL);
INSERT INTO "facts" VALUES(1,1,16,'parameter','refrigerator.tunnel_resistance',50000.0,'Ohm',NULL);
INSERT INTO "facts" VALUES(1,1,17,'parameter','refrigerator.capacitance',1.5e-14,'F',NULL);
INSERT INTO "facts" VALUES(1,1,18,'parameter','refrigerator.offset_charge',0.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,19,'parameter','environment.t1',0.0001,'s',NULL);
INSERT INTO "facts" VALUES(1,1,20,'parameter','environment.temperature',0.085,'K',NULL);
INSERT INTO "facts" VALUES(1,1,21,'parameter','environment.dephasing_rate',0.0,'1/s',NULL);
INSERT INTO "facts" VALUES(1,1,22,'parameter','drive.bias',NULL,'V','[[0 ns, 0 uV], [2 ns, 112 uV], [150 ns, 112 uV], [152 ns, 0 uV]]');
INSERT INTO "facts" VALUES(1,1,23,'parameter','initial.level',1.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,24,'parameter','initial.charge',NULL,'','thermal');
INSERT INTO "facts" VALUES(1,1,25,'parameter','run.shots',1000.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,26,'parameter','run.duration',1.52e-07,'s',NULL);
INSERT INTO "facts" VALUES(1,1,27,'parameter','run.points',2.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,28,'parameter','run.stored_shots',1.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,29,'parameter','run.seed',1.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,30,'parameter','run.replicas',8.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,31,'parameter','refrigerator.charging_energy',8.5565665551185658387e-25,'J',NULL);
INSERT INTO "facts" VALUES(1,1,32,'parameter','environment.decay_rate',10000.0,'1/s',NULL);
INSERT INTO "facts" VALUES(1,1,33,'method','implied_keys',NULL,'','refrigerator.offset_charge, environment.dephasing_rate, initial.charge, refrigerator.charging_energy, environment.decay_rate');
INSERT INTO "facts" VALUES(1,1,34,'method','lowest_charge',-4.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,35,'method','highest_charge',4.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,36,'method','lowest_level',0.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,37,'method','highest_level',1.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,38,'method','photon_order',1.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,39,'method','photon_energy',1.6565175375e-23,'J',NULL);
INSERT INTO "facts" VALUES(1,1,40,'method','boundary_bound',2.73972982883401731599e-16,'',NULL);
INSERT INTO "facts" VALUES(1,1,41,'method','states',18.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,42,'validity','validity/weak_damping/value',9.03376577243514711917e-04,'',NULL);
INSERT INTO "facts" VALUES(1,1,43,'validity','validity/weak_damping/limit',0.15,'',NULL);
INSERT INTO "facts" VALUES(1,1,44,'validity','validity/slow_bias/value',0.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,45,'validity','validity/slow_bias/limit',0.7,'',NULL);
INSERT INTO "facts" VALUES(1,1,46,'validity','validity/cold_leads/value',0.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,47,'validity','validity/cold_leads/limit',0.013,'',NULL);
INSERT INTO "facts" VALUES(1,1,48,'validity','validity/opaque_junction/value',2.15106728827537608595e+03,'',NULL);
INSERT INTO "facts" VALUES(1,1,49,'validity','validity/opaque_junction/limit',1.0,'',NULL);
INSERT INTO "facts" VALUES(1,1,50,'warning','opaque_junction',NULL,'','opaque_junction is 2.15e+03, past the model''s limit of 1: in a junction of 1 µm² the Andreev current, which is left out, would be that many times the Dynes leakage, so sub-gap rates are too low; take `dynes` from the measured sub-gap current, which includes it');
INSERT INTO "facts" VALUES(1,1,51,'validity','validity/sequential_tunnelling/value',2.06502459674436122938e+00,'',NULL);
INSERT INTO "facts" VALUES(1,1,52,'validity','validity/sequential_tunnelling/limit',4.0,'',NULL);
CREATE TABLE inputs (
  run INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,
  kind TEXT NOT NULL,     -- set or file
  name TEXT NOT NULL, text TEXT NOT NULL,
  PRIMARY KEY (run, position));
INSERT INTO "inputs" VALUES(1,1,'set','run.shots','1000');
INSERT INTO "inputs" VALUES(1,2,'set','run.points','2');
INSERT INTO "inputs" VALUES(1,3,'set','rare','null');
INSERT INTO "inputs" VALUES(1,4,'set','refrigerator.capacitance','15 fF');
INSERT INTO "inputs" VALUES(1,5,'set','run.stored_shots','1');
INSERT INTO "inputs" VALUES(1,6,'set','run.replicas','8');
CREATE TABLE observables (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  name TEXT NOT NULL, unit TEXT NOT NULL,
  sampled REAL, error REAL, exact REAL, theory REAL, sample_error REAL, reliable INTEGER,
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
INSERT INTO "observables" VALUES(1,1,1,'photons_mean','',0.0,5.23744408539475077941e-07,2.74308205551437032801e-10,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,2,'photons_fano','',NULL,NULL,9.99999999725691424146e-01,NULL,NULL,NULL);
INSERT INTO "observables" VALUES(1,1,3,'excited_population','',0.0,1.87861423309473060498e-03,2.74308205551437032801e-10,NULL,1.87861423309473060498e-03,0);
INSERT INTO "observables" VALUES(1,1,4,'charge_mean','',0.067,5.4260191133753764292e-02,0.0,NULL,5.4260191133753764292e-02,1);
INSERT INTO "observables" VALUES(1,1,5,'charge_variance','',0.992511,0.00816398684221829,9.96821121941824817014e-01,NULL,0.00816398684221829,1);
INSERT INTO "observables" VALUES(1,1,6,'current','A',-7.1024526564454446161e-21,5.75194684562935918369e-21,0.0,NULL,5.75194684562935918369e-21,1);
INSERT INTO "observables" VALUES(1,1,7,'power','W',-1.22728943298342128452e-25,8.67593083485162e-26,-1.22683503595693402265e-25,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,8,'qcr_decay_rate','1/s',5.66007129855548907215e-01,1.06717904023749897001e-05,5.66006480593500338471e-01,6.03198577503509691943e-01,1.06717904023749897001e-05,1);
INSERT INTO "observables" VALUES(1,1,9,'qcr_excitation_rate','1/s',1.0756681062561985956e-50,4.94934081435280479217e-44,7.58134757549225544309e-49,4.71346956094459691288e-53,2.73920702005175553954e-53,0);
INSERT INTO "observables" VALUES(1,1,10,'qcr_damping_rate','1/s',5.66007129855548907215e-01,1.06717904023749897001e-05,5.66006480593500338471e-01,6.03198577503509691943e-01,1.06717904023749897001e-05,1);
INSERT INTO "observables" VALUES(1,1,11,'cooling_power','W',-5.64228916678148408481e-25,2.48293732267033169102e-27,-5.64803268174552137352e-25,NULL,1.44269640480392488017e-27,1);
INSERT INTO "observables" VALUES(1,1,12,'time_to_10_percent','s',1.60896426597671401135e-08,6.01819629183580285516e-10,1.63041703220447649759e-08,NULL,5.16955762000683109475e-10,1);
INSERT INTO "observables" VALUES(1,1,13,'time_to_1_percent','s',NULL,NULL,3.07407104561325333902e-08,NULL,NULL,NULL);
INSERT INTO "observables" VALUES(1,1,14,'time_to_1_permille','s',NULL,NULL,4.51961817728399066441e-08,NULL,NULL,NULL);
INSERT INTO "observables" VALUES(1,1,15,'never_decayed_share','',0.0,1.87861423309473060498e-03,9.22830076591576386677e-11,NULL,1.87861423309473060498e-03,0);
INSERT INTO "observables" VALUES(1,1,16,'re_excited_share','',0.0,1.87861423309473060498e-03,3.5400691135158113801e-09,NULL,1.87861423309473060498e-03,0);
INSERT INTO "observables" VALUES(1,1,17,'excited_population_lower','',0.0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "observables" VALUES(1,1,18,'excited_population_upper','',0.00368208389686568,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "observables" VALUES(1,1,19,'electrons_c1','',0.532,2.68072272078771489667e-02,4.99961636127572162102e-01,NULL,2.68072272078771489667e-02,1);
INSERT INTO "observables" VALUES(1,1,20,'electrons_c2','',2.49225225225225222036e-01,1.62200197789819804995e-03,2.50001944189864044876e-01,NULL,1.62200197789819804995e-03,1);
INSERT INTO "observables" VALUES(1,1,21,'electrons_c3','',-1.5982379172759915431e-02,7.90845636799158112351e-03,2.20999682960674148591e-05,NULL,1.3297186449372205147e-02,1);
INSERT INTO "observables" VALUES(1,1,22,'electrons_c4','',-1.23448650162515188855e-01,3.23950489455731823265e-03,-1.24998050939832586192e-01,NULL,3.23950489455731823265e-03,0);
INSERT INTO "observables" VALUES(1,1,23,'emitted_c1','',0.0,2.85356123491802406242e-04,8.14326171981374354914e-05,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,24,'emitted_c2','',0.0,2.85309649507961169898e-04,8.14281172142688e-05,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,25,'emitted_c3','',0.0,2.85216628548514642815e-04,8.14127239439411568878e-05,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,26,'emitted_c4','',0.0,2.85177601464204027829e-04,8.13883350258095313988e-05,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,27,'exchanged_c1','',-1.0,2.85356350386844657366e-04,-9.99918567107752509492e-01,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,28,'exchanged_c2','',0.0,2.85309876118696880038e-04,8.1428246706099661617e-05,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,29,'exchanged_c3','',0.0,9.24060889548722753754e-04,8.14129989232160078578e-05,NULL,0.0,0);
INSERT INTO "observables" VALUES(1,1,30,'exchanged_c4','',0.0,0.0,8.13884642921429e-05,NULL,0.0,0);
CREATE TABLE points (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL,
  final INTEGER NOT NULL,
  events INTEGER, verdict TEXT, reason TEXT, failure TEXT, p_value REAL,
  PRIMARY KEY (run, point)) WITHOUT ROWID;
INSERT INTO "points" VALUES(1,1,1,1000,'agrees','of 61 comparisons with the master equation, the worst is charge_mean, 1.2 standard errors off',NULL,1.0);
CREATE TABLE runs (
  run INTEGER PRIMARY KEY AUTOINCREMENT,
  command TEXT NOT NULL,  -- run, solve, fit or optimize
  state TEXT NOT NULL,    -- finished, unfinished, shard or interrupted
  scenario TEXT NOT NULL, -- its path
  scenario_text TEXT NOT NULL,
  seed INTEGER,
  points INTEGER NOT NULL,
  shard INTEGER NOT NULL, shards INTEGER NOT NULL,
  extended_to INTEGER NOT NULL, -- events or shots; 0 if it was not extended
  started TEXT NOT NULL,  -- UTC
  version TEXT NOT NULL, libraries TEXT NOT NULL, kernel TEXT,
  seconds REAL, events INTEGER, verdict TEXT, reason TEXT, failure TEXT, p_value REAL);
INSERT INTO "runs" VALUES(1,'run','finished','reset-rare.yaml','# A reset that fails about once in 1e10 shots. Plain shots see no failure; steered ones measure it.
# That takes an ideal junction. In a real one Andreev reflection would leak more, as a warning says.
refrigerator:
  kind: island
  gap: 200 ueV
  dynes: 1e-9
  temperature: 10 mK
  tunnel_resistance: 50 kOhm
  capacitance: 1 pF
circuit:
  kind: qubit
  frequency: 25 GHz
  m00_squared: 0.99
  m11_squared: 0.97
  m01_squared: 0.01
environment:
  t1: 100 us
  temperature: 85 mK
drive:
  bias: [[0 ns, 0 uV], [2 ns, 112 uV], [150 ns, 112 uV], [152 ns, 0 uV]]
initial:
  level: 1
rare:
  failure: yes
  shots: 1e5
run:
  kind: shots
  duration: 152 ns
  shots: 1e5
  seed: 1
',1,1,1,1,0,'2026-12-24T19:19:19Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-4 avx2',1.96309545999611145816e-01,1000,'agrees','of 61 comparisons with the master equation, the worst is charge_mean, 1.2 standard errors off',NULL,1.0);
CREATE TABLE series (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, position INTEGER NOT NULL,
  name TEXT NOT NULL, unit TEXT NOT NULL,
  axis TEXT NOT NULL, axis_unit TEXT NOT NULL, y_axis TEXT,
  length INTEGER NOT NULL,
  columns INTEGER NOT NULL, -- bits for those of series_values, from x on
  PRIMARY KEY (run, point, position)) WITHOUT ROWID;
INSERT INTO "series" VALUES(1,1,1,'photons_mean','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,2,'photons_fano','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,3,'excited_population','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,4,'charge_mean','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,5,'charge_variance','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,6,'current','A','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,7,'power','W','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,8,'qcr_decay_rate','1/s','time','s',NULL,2,253);
INSERT INTO "series" VALUES(1,1,9,'qcr_excitation_rate','1/s','time','s',NULL,2,253);
INSERT INTO "series" VALUES(1,1,10,'qcr_damping_rate','1/s','time','s',NULL,2,253);
INSERT INTO "series" VALUES(1,1,11,'cooling_power','W','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,12,'first_arrival','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,13,'electrons_c1','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,14,'electrons_c2','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,15,'electrons_c3','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,16,'electrons_c4','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,17,'emitted_c1','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,18,'emitted_c2','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,19,'emitted_c3','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,20,'emitted_c4','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,21,'exchanged_c1','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,22,'exchanged_c2','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,23,'exchanged_c3','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,24,'exchanged_c4','','time','s',NULL,2,221);
INSERT INTO "series" VALUES(1,1,25,'photon_distribution','','photons','',NULL,2,221);
INSERT INTO "series" VALUES(1,1,26,'charge_distribution','','charge','',NULL,9,221);
INSERT INTO "series" VALUES(1,1,27,'joint_distribution','','photons','','charge',15,223);
INSERT INTO "series" VALUES(1,1,28,'bias','V','time','s',NULL,6,17);
CREATE TABLE series_values (
  run INTEGER NOT NULL REFERENCES runs, point INTEGER NOT NULL, name TEXT NOT NULL,
  position INTEGER NOT NULL,
  x REAL, y REAL, sampled REAL, error REAL, exact REAL, theory REAL, sample_error REAL, reliable INTEGER,
  PRIMARY KEY (run, point, name, position)) WITHOUT ROWID;
INSERT INTO "series_values" VALUES(1,1,'bias',1,0.0,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO "series_values" VALUES(1,1,'bias',2,0.0,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO "series_values" VALUES(1,1,'bias',3,2.0e-09,NULL,NULL,NULL,0.000112,NULL,NULL,NULL);
INSERT INTO "series_values" VALUES(1,1,'bias',4,1.5e-07,NULL,NULL,NULL,0.000112,NULL,NULL,NULL);
INSERT INTO "series_values" VALUES(1,1,'bias',5,1.52e-07,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO "series_values" VALUES(1,1,'bias',6,1.52e-07,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',1,-4.0,NULL,0.0,1.87861423309473060498e-03,1.36987292437398e-16,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',2,-3.0,NULL,0.0,1.87861423309473060498e-03,1.95775795747228207712e-10,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',3,-2.0,NULL,0.0,1.87861423309473060498e-03,1.19870805844549268388e-04,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',4,-1.0,NULL,0.465,2.75078125469353645948e-02,4.97931075985532101135e-01,NULL,2.75078125469353645948e-02,1);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',5,0.0,NULL,0.003,2.53890163509313399048e-03,3.89810602565847808681e-03,NULL,2.53890163509313399048e-03,0);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',6,1.0,NULL,0.532,2.68072272078771489667e-02,4.97931075985568571962e-01,NULL,2.68072272078771489667e-02,1);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',7,2.0,NULL,0.0,1.87861423309473060498e-03,1.19870805844313345995e-04,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',8,3.0,NULL,0.0,1.87861423309473060498e-03,1.95775795746804975568e-10,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'charge_distribution',9,4.0,NULL,0.0,1.87861423309473060498e-03,1.36987292437104566495e-16,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'charge_mean',1,0.0,NULL,0.003,2.53890163509313399048e-03,0.0,NULL,2.53890163509313399048e-03,1);
INSERT INTO "series_values" VALUES(1,1,'charge_mean',2,1.52e-07,NULL,0.067,5.4260191133753764292e-02,0.0,NULL,5.4260191133753764292e-02,1);
INSERT INTO "series_values" VALUES(1,1,'charge_variance',1,0.0,NULL,0.002991,2.52682756016652659836e-03,4.05254785744972069461e-03,NULL,2.52682756016652659836e-03,1);
INSERT INTO "series_values" VALUES(1,1,'charge_variance',2,1.52e-07,NULL,0.992511,0.00816398684221829,9.96821121941824817014e-01,NULL,0.00816398684221829,1);
INSERT INTO "series_values" VALUES(1,1,'cooling_power',1,0.0,NULL,-4.1086015258093357208e-24,1.58891645176501855474e-27,-4.10926024012241406738e-24,NULL,1.58891645176501855474e-27,1);
INSERT INTO "series_values" VALUES(1,1,'cooling_power',2,1.52e-07,NULL,-5.64228916678148408481e-25,2.48293732267033169102e-27,-5.64803268174552137352e-25,NULL,1.44269640480392488017e-27,1);
INSERT INTO "series_values" VALUES(1,1,'current',1,0.0,NULL,-3.31055325353277558192e-22,2.80172302281908708835e-22,0.0,NULL,2.80172302281908708835e-22,1);
INSERT INTO "series_values" VALUES(1,1,'current',2,1.52e-07,NULL,-7.1024526564454446161e-21,5.75194684562935918369e-21,0.0,NULL,5.75194684562935918369e-21,1);
INSERT INTO "series_values" VALUES(1,1,'electrons_c1',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'electrons_c1',2,1.52e-07,NULL,0.532,2.68072272078771489667e-02,4.99961636127572162102e-01,NULL,2.68072272078771489667e-02,1);
INSERT INTO "series_values" VALUES(1,1,'electrons_c2',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'electrons_c2',2,1.52e-07,NULL,2.49225225225225222036e-01,1.62200197789819804995e-03,2.50001944189864044876e-01,NULL,1.62200197789819804995e-03,1);
INSERT INTO "series_values" VALUES(1,1,'electrons_c3',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'electrons_c3',2,1.52e-07,NULL,-1.5982379172759915431e-02,7.90845636799158112351e-03,2.20999682960674148591e-05,NULL,1.3297186449372205147e-02,1);
INSERT INTO "series_values" VALUES(1,1,'electrons_c4',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'electrons_c4',2,1.52e-07,NULL,-1.23448650162515188855e-01,3.23950489455731823265e-03,-1.24998050939832586192e-01,NULL,3.23950489455731823265e-03,0);
INSERT INTO "series_values" VALUES(1,1,'emitted_c1',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'emitted_c1',2,1.52e-07,NULL,0.0,2.85356123491802406242e-04,8.14326171981374354914e-05,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'emitted_c2',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'emitted_c2',2,1.52e-07,NULL,0.0,2.85309649507961169898e-04,8.14281172142688e-05,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'emitted_c3',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'emitted_c3',2,1.52e-07,NULL,0.0,2.85216628548514642815e-04,8.14127239439411568878e-05,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'emitted_c4',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'emitted_c4',2,1.52e-07,NULL,0.0,2.85177601464204027829e-04,8.13883350258095313988e-05,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'exchanged_c1',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'exchanged_c1',2,1.52e-07,NULL,-1.0,2.85356350386844657366e-04,-9.99918567107752509492e-01,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'exchanged_c2',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'exchanged_c2',2,1.52e-07,NULL,0.0,2.85309876118696880038e-04,8.1428246706099661617e-05,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'exchanged_c3',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'exchanged_c3',2,1.52e-07,NULL,0.0,9.24060889548722753754e-04,8.14129989232160078578e-05,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'exchanged_c4',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'exchanged_c4',2,1.52e-07,NULL,0.0,0.0,8.13884642921429e-05,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'excited_population',1,0.0,NULL,1.0,0.0,1.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'excited_population',2,1.52e-07,NULL,0.0,1.87861423309473060498e-03,2.74308205551437032801e-10,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'first_arrival',1,0.0,NULL,0.0,1.87861423309473060498e-03,1.11022302462515654042e-16,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'first_arrival',2,1.52e-07,NULL,1.0,1.87861423309473060498e-03,9.99999999907716929925e-01,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',1,0.0,-3.0,0.0,1.87861423309473060498e-03,1.95775795736054677833e-10,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',2,0.0,-2.0,0.0,1.87861423309473060498e-03,1.19870805831440532286e-04,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',3,0.0,-1.0,0.465,2.75078125469353645948e-02,4.97931075928579547351e-01,NULL,2.75078125469353645948e-02,1);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',4,0.0,0.0,0.003,2.53890163509313399048e-03,3.89810586528163433711e-03,NULL,2.53890163509313399048e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',5,0.0,1.0,0.532,2.68072272078771489667e-02,0.497931075928616,NULL,2.68072272078771489667e-02,1);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',6,0.0,2.0,0.0,1.87861423309473060498e-03,1.19870805831204609893e-04,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',7,0.0,3.0,0.0,1.87861423309473060498e-03,1.95775795735631445715e-10,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',8,0.0,4.0,0.0,1.87861423309473060498e-03,1.36987292430380538021e-16,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',9,1.0,-4.0,0.0,1.87861423309473060498e-03,6.72403975977184853929e-27,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',10,1.0,-3.0,0.0,1.87861423309473060498e-03,1.11735295338744827688e-20,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',11,1.0,-2.0,0.0,1.87861423309473060498e-03,1.31087346998363581617e-14,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',12,1.0,-1.0,0.0,1.87861423309473060498e-03,5.69525721450200443076e-11,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',13,1.0,0.0,0.0,1.87861423309473060498e-03,1.6037684376973032071e-10,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',14,1.0,1.0,0.0,1.87861423309473060498e-03,5.69525721449399887318e-11,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'joint_distribution',15,1.0,2.0,0.0,1.87861423309473060498e-03,1.31087346998197826154e-14,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'photon_distribution',1,0.0,NULL,1.0,1.87861423309473060498e-03,9.99999999725691757213e-01,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'photon_distribution',2,1.0,NULL,0.0,1.87861423309473060498e-03,2.74308205551437032801e-10,NULL,1.87861423309473060498e-03,0);
INSERT INTO "series_values" VALUES(1,1,'photons_fano',1,0.0,NULL,0.0,0.0,0.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'photons_fano',2,1.52e-07,NULL,NULL,NULL,9.99999999725691424146e-01,NULL,NULL,NULL);
INSERT INTO "series_values" VALUES(1,1,'photons_mean',1,0.0,NULL,1.0,0.0,1.0,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'photons_mean',2,1.52e-07,NULL,0.0,5.23744408539475077941e-07,2.74308205551437032801e-10,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'power',1,0.0,NULL,1.65651876478943304812e-19,0.0,1.65651876478943304812e-19,NULL,0.0,1);
INSERT INTO "series_values" VALUES(1,1,'power',2,1.52e-07,NULL,-1.22728943298342128452e-25,8.67593083485162e-26,-1.22683503595693402265e-25,NULL,0.0,0);
INSERT INTO "series_values" VALUES(1,1,'qcr_damping_rate',1,0.0,NULL,5.61829039805393670725e-01,1.06717904023352096447e-05,5.61833463990247805597e-01,6.03198577503509691943e-01,1.06717904023352096447e-05,1);
INSERT INTO "series_values" VALUES(1,1,'qcr_damping_rate',2,1.52e-07,NULL,5.66007129855548907215e-01,1.06717904023749897001e-05,5.66006480593500338471e-01,6.03198577503509691943e-01,1.06717904023749897001e-05,1);
INSERT INTO "series_values" VALUES(1,1,'qcr_decay_rate',1,0.0,NULL,5.61829039805393670725e-01,1.06717904023352096447e-05,5.61833463990247805597e-01,6.03198577503509691943e-01,1.06717904023352096447e-05,1);
INSERT INTO "series_values" VALUES(1,1,'qcr_decay_rate',2,1.52e-07,NULL,5.66007129855548907215e-01,1.06717904023749897001e-05,5.66006480593500338471e-01,6.03198577503509691943e-01,1.06717904023749897001e-05,1);
INSERT INTO "series_values" VALUES(1,1,'qcr_excitation_rate',1,0.0,NULL,3.24696937692080745611e-53,4.16598458002319e-52,4.39023736063556047244e-53,4.71346956094459691288e-53,2.73920702005154550508e-53,0);
INSERT INTO "series_values" VALUES(1,1,'qcr_excitation_rate',2,1.52e-07,NULL,1.0756681062561985956e-50,4.94934081435280479217e-44,7.58134757549225544309e-49,4.71346956094459691288e-53,2.73920702005175553954e-53,0);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('runs',1);
COMMIT;
