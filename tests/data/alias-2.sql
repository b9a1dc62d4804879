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
INSERT INTO "inputs" VALUES(2,2,'set','run.points','11');
INSERT INTO "inputs" VALUES(3,1,'set','run.shots','64');
INSERT INTO "inputs" VALUES(3,2,'set','run.points','2');
INSERT INTO "inputs" VALUES(3,3,'set','drive.bias','noisy.csv');
INSERT INTO "inputs" VALUES(3,4,'set','run.duration','2 ns');
INSERT INTO "inputs" VALUES(3,5,'file','noisy.csv','time (ps),bias (uV)
0,190.7
2,191.6
4,190.7
6,187.4
8,191.8
10,190.9
12,188.9
14,191.2
16,190.7
18,190.6
20,190.1
22,191.1
24,188.5
26,189.7
28,189.0
30,191.2
32,190.1
34,189.4
36,188.4
38,189.5
40,190.0
42,189.4
44,192.6
46,192.0
48,184.6
50,186.2
52,189.7
54,189.2
56,190.4
58,190.4
60,194.2
62,187.8
64,189.2
66,194.1
68,191.3
70,191.3
72,189.0
74,186.7
76,190.3
78,190.2
80,187.5
82,188.6
84,189.9
86,188.1
88,189.8
90,190.2
92,190.1
94,189.0
96,191.2
98,191.8
100,190.6
102,188.4
104,191.5
106,189.0
108,191.8
110,187.9
112,191.8
114,190.0
116,187.5
118,189.4
120,190.1
122,190.5
124,188.0
126,187.8
128,190.4
130,189.1
132,190.5
134,191.5
136,186.7
138,190.5
140,192.4
142,189.4
144,188.4
146,191.5
148,190.5
150,191.8
152,189.3
154,187.0
156,189.8
158,189.1
160,191.6
162,190.4
164,186.7
166,187.6
168,191.8
170,191.4
172,188.7
174,190.0
176,190.9
178,190.9
180,191.8
182,190.5
184,189.8
186,189.5
188,192.1
190,185.5
192,189.7
194,190.1
196,187.1
198,190.7
200,188.7
202,191.7
204,189.7
206,191.3
208,192.4
210,190.8
212,188.2
214,187.0
216,193.5
218,189.8
220,188.6
222,190.3
224,189.6
226,191.7
228,190.1
230,190.0
232,188.6
234,190.9
236,187.9
238,191.3
240,193.0
242,187.0
244,185.1
246,191.2
248,195.1
250,188.0
252,187.5
254,191.2
256,188.3
258,189.0
260,189.3
262,191.1
264,189.2
266,190.6
268,189.6
270,188.3
272,189.4
274,188.1
276,190.0
278,187.8
280,187.8
282,192.9
284,189.9
286,189.9
288,191.0
290,189.2
292,189.5
294,190.9
296,190.6
298,187.7
300,191.7
302,188.8
304,187.9
306,188.2
308,189.2
310,193.3
312,187.6
314,190.3
316,185.7
318,190.0
320,191.8
322,189.5
324,188.7
326,190.5
328,191.4
330,191.3
332,193.9
334,190.4
336,188.8
338,189.7
340,189.9
342,190.2
344,189.9
346,190.3
348,186.7
350,191.7
352,188.9
354,187.7
356,191.3
358,192.6
360,191.0
362,190.3
364,188.1
366,195.7
368,191.8
370,187.7
372,188.4
374,190.2
376,186.9
378,190.3
380,189.1
382,192.5
384,191.9
386,184.6
388,190.1
390,186.8
392,192.2
394,190.3
396,191.1
398,187.9
400,193.7
402,194.0
404,187.9
406,190.7
408,188.7
410,190.0
412,187.5
414,193.7
416,188.1
418,189.4
420,191.0
422,188.7
424,189.5
426,188.9
428,189.7
430,187.7
432,189.1
434,189.6
436,189.3
438,190.1
440,189.4
442,191.5
444,189.4
446,189.7
448,188.7
450,188.9
452,187.5
454,191.0
456,187.7
458,188.5
460,190.7
462,190.8
464,189.2
466,186.0
468,190.8
470,190.5
472,187.2
474,191.5
476,188.6
478,187.7
480,190.2
482,189.6
484,190.4
486,186.8
488,193.6
490,188.8
492,186.9
494,191.2
496,189.3
498,190.6
500,189.3
502,189.9
504,190.5
506,188.5
508,191.4
510,189.1
512,188.3
514,190.2
516,190.9
518,189.5
520,188.3
522,191.2
524,186.5
526,187.9
528,190.1
530,187.3
532,190.1
534,189.9
536,191.8
538,188.2
540,188.7
542,190.7
544,185.1
546,196.2
548,188.6
550,188.5
552,191.7
554,189.9
556,186.4
558,191.3
560,191.7
562,189.1
564,189.4
566,191.0
568,188.2
570,190.9
572,190.4
574,188.7
576,187.2
578,189.5
580,188.2
582,192.0
584,190.3
586,191.6
588,190.3
590,190.5
592,188.4
594,191.3
596,193.6
598,189.4
600,188.8
602,189.7
604,189.0
606,188.6
608,190.3
610,189.4
612,192.9
614,190.0
616,190.6
618,191.9
620,189.4
622,192.9
624,188.7
626,188.4
628,189.3
630,189.8
632,187.2
634,189.9
636,186.7
638,192.8
640,189.8
642,188.7
644,188.2
646,189.2
648,189.6
650,187.9
652,188.2
654,189.6
656,189.0
658,191.9
660,192.3
662,190.0
664,190.9
666,187.3
668,191.3
670,189.9
672,191.0
674,193.2
676,185.4
678,190.5
680,187.8
682,191.2
684,187.4
686,189.0
688,190.4
690,191.2
692,190.1
694,188.4
696,188.9
698,191.8
700,190.0
702,186.6
704,191.7
706,190.8
708,191.7
710,189.3
712,191.7
714,187.9
716,191.1
718,189.0
720,191.3
722,192.0
724,188.5
726,189.9
728,190.1
730,192.4
732,191.4
734,187.6
736,190.9
738,191.5
740,194.2
742,186.6
744,188.9
746,192.7
748,187.3
750,187.6
752,191.0
754,192.0
756,188.7
758,191.1
760,190.2
762,193.0
764,190.0
766,192.0
768,188.2
770,189.6
772,189.8
774,192.3
776,191.2
778,188.5
780,191.4
782,191.5
784,189.8
786,189.5
788,189.6
790,186.6
792,190.4
794,190.5
796,188.3
798,191.5
800,187.3
802,188.9
804,189.0
806,194.0
808,186.8
810,191.1
812,191.9
814,190.8
816,192.4
818,188.0
820,185.4
822,191.5
824,187.6
826,189.3
828,187.6
830,192.1
832,191.7
834,188.6
836,191.8
838,190.2
840,189.7
842,190.1
844,189.6
846,191.2
848,190.6
850,189.3
852,192.0
854,188.8
856,190.6
858,190.8
860,193.0
862,189.0
864,193.5
866,190.4
868,189.6
870,188.7
872,191.2
874,190.1
876,187.8
878,187.7
880,188.9
882,188.6
884,192.2
886,192.8
888,191.7
890,190.7
892,189.1
894,190.1
896,191.8
898,194.3
900,191.8
902,189.4
904,190.1
906,189.0
908,188.4
910,189.6
912,190.4
914,193.7
916,190.1
918,192.7
920,193.5
922,190.2
924,193.2
926,191.4
928,189.2
930,190.5
932,190.0
934,189.5
936,189.6
938,190.3
940,190.9
942,188.2
944,190.0
946,187.0
948,190.5
950,191.2
952,190.3
954,190.6
956,191.2
958,188.7
960,189.5
962,191.0
964,192.0
966,190.8
968,195.1
970,189.8
972,192.0
974,192.5
976,189.7
978,188.4
980,187.6
982,190.3
984,192.2
986,190.5
988,190.3
990,189.2
992,191.1
994,185.7
996,190.5
998,190.1
1000,187.3
1002,194.4
1004,187.2
1006,187.8
1008,187.6
1010,192.2
1012,188.2
1014,191.3
1016,191.2
1018,190.5
1020,187.4
1022,188.8
1024,193.3
1026,187.4
1028,188.3
1030,189.7
1032,191.6
1034,190.5
1036,191.5
1038,187.9
1040,191.9
1042,191.1
1044,186.8
1046,193.1
1048,194.6
1050,188.5
1052,190.1
1054,192.8
1056,187.0
1058,186.0
1060,187.4
1062,188.9
1064,188.8
1066,191.2
1068,190.5
1070,187.5
1072,191.1
1074,193.7
1076,192.4
1078,192.0
1080,190.0
1082,192.0
1084,188.1
1086,191.5
1088,189.8
1090,192.3
1092,190.9
1094,187.8
1096,190.3
1098,192.4
1100,187.7
1102,188.9
1104,188.5
1106,187.0
1108,191.9
1110,192.6
1112,191.6
1114,190.5
1116,189.9
1118,190.5
1120,188.5
1122,191.8
1124,192.1
1126,191.9
1128,188.9
1130,190.2
1132,189.7
1134,193.6
1136,190.4
1138,186.2
1140,190.8
1142,193.8
1144,191.4
1146,191.8
1148,190.1
1150,186.1
1152,186.4
1154,187.5
1156,189.7
1158,190.6
1160,191.4
1162,189.3
1164,191.9
1166,189.4
1168,188.6
1170,191.7
1172,188.2
1174,184.5
1176,187.9
1178,190.2
1180,183.8
1182,189.3
1184,189.3
1186,187.1
1188,187.0
1190,189.1
1192,188.9
1194,192.5
1196,190.7
1198,186.8
1200,188.3
1202,191.4
1204,193.8
1206,190.8
1208,190.6
1210,193.7
1212,190.0
1214,189.4
1216,187.2
1218,189.0
1220,194.4
1222,187.2
1224,190.0
1226,187.2
1228,190.3
1230,191.8
1232,189.5
1234,191.5
1236,191.4
1238,190.9
1240,193.4
1242,191.6
1244,189.4
1246,188.6
1248,188.3
1250,191.0
1252,189.4
1254,195.5
1256,193.7
1258,189.6
1260,189.3
1262,193.4
1264,186.2
1266,189.1
1268,191.9
1270,188.2
1272,189.0
1274,189.3
1276,191.3
1278,190.3
1280,190.8
1282,191.2
1284,190.1
1286,192.2
1288,188.5
1290,187.1
1292,186.4
1294,186.8
1296,188.9
1298,192.1
1300,190.3
1302,188.8
1304,187.9
1306,188.9
1308,189.2
1310,188.9
1312,187.1
1314,189.0
1316,192.0
1318,185.7
1320,189.5
1322,185.8
1324,190.4
1326,188.5
1328,185.8
1330,190.2
1332,193.6
1334,190.2
1336,192.3
1338,189.9
1340,185.7
1342,191.0
1344,189.2
1346,187.1
1348,191.6
1350,190.6
1352,188.9
1354,191.7
1356,188.3
1358,191.3
1360,188.1
1362,191.1
1364,187.8
1366,193.0
1368,190.5
1370,192.9
1372,188.4
1374,189.0
1376,191.7
1378,184.5
1380,187.9
1382,192.1
1384,190.9
1386,192.0
1388,189.4
1390,191.1
1392,188.5
1394,187.3
1396,186.6
1398,188.9
1400,188.9
1402,188.7
1404,182.9
1406,186.0
1408,188.9
1410,190.6
1412,188.8
1414,188.2
1416,185.4
1418,194.0
1420,187.8
1422,193.4
1424,193.1
1426,190.5
1428,188.9
1430,190.3
1432,187.7
1434,190.5
1436,190.0
1438,191.1
1440,191.9
1442,193.5
1444,189.2
1446,192.1
1448,188.4
1450,188.2
1452,188.8
1454,188.0
1456,192.0
1458,191.8
1460,192.5
1462,189.9
1464,190.5
1466,188.8
1468,187.7
1470,190.9
1472,190.5
1474,187.8
1476,191.2
1478,186.5
1480,189.6
1482,188.7
1484,188.9
1486,187.8
1488,191.9
1490,191.1
1492,192.4
1494,190.3
1496,187.4
1498,189.2
1500,187.6
1502,190.9
1504,192.4
1506,190.6
1508,188.8
1510,189.2
1512,190.4
1514,187.1
1516,190.3
1518,190.4
1520,188.9
1522,189.1
1524,190.3
1526,188.3
1528,188.3
1530,191.5
1532,190.4
1534,193.3
1536,188.0
1538,186.4
1540,191.8
1542,191.9
1544,188.5
1546,187.0
1548,189.9
1550,186.4
1552,189.3
1554,185.6
1556,189.5
1558,185.7
1560,189.5
1562,193.0
1564,189.4
1566,191.5
1568,188.6
1570,188.1
1572,186.9
1574,192.0
1576,189.8
1578,193.2
1580,187.6
1582,189.5
1584,190.1
1586,192.7
1588,193.6
1590,188.6
1592,187.6
1594,186.4
1596,192.6
1598,189.7
1600,188.6
1602,189.8
1604,184.8
1606,186.4
1608,191.8
1610,190.7
1612,190.2
1614,187.9
1616,191.1
1618,193.5
1620,187.4
1622,189.9
1624,189.0
1626,190.6
1628,189.9
1630,189.6
1632,188.1
1634,189.9
1636,188.7
1638,189.6
1640,189.8
1642,191.2
1644,188.7
1646,189.2
1648,192.0
1650,189.5
1652,189.4
1654,191.6
1656,190.4
1658,190.1
1660,190.3
1662,187.4
1664,190.8
1666,192.5
1668,191.1
1670,186.8
1672,190.5
1674,188.1
1676,189.5
1678,190.2
1680,187.5
1682,192.6
1684,189.8
1686,191.5
1688,191.2
1690,192.6
1692,192.3
1694,187.0
1696,190.0
1698,185.7
1700,189.0
1702,191.4
1704,191.8
1706,192.5
1708,189.2
1710,190.6
1712,190.1
1714,192.5
1716,193.1
1718,189.2
1720,197.5
1722,189.9
1724,189.2
1726,191.1
1728,191.5
1730,191.0
1732,188.6
1734,192.9
1736,190.1
1738,193.0
1740,192.7
1742,187.4
1744,188.0
1746,188.0
1748,190.5
1750,190.1
1752,190.5
1754,188.3
1756,190.8
1758,192.8
1760,187.3
1762,189.6
1764,190.5
1766,189.7
1768,189.6
1770,193.5
1772,192.5
1774,191.7
1776,188.4
1778,194.5
1780,190.7
1782,188.8
1784,189.3
1786,189.0
1788,194.2
1790,190.4
1792,190.1
1794,185.7
1796,191.4
1798,187.9
1800,187.7
1802,191.2
1804,188.2
1806,191.6
1808,192.2
1810,186.4
1812,189.7
1814,186.8
1816,189.9
1818,191.8
1820,187.2
1822,193.6
1824,189.4
1826,187.6
1828,189.7
1830,191.6
1832,187.2
1834,190.0
1836,187.2
1838,192.4
1840,190.3
1842,189.1
1844,192.0
1846,187.4
1848,189.2
1850,193.7
1852,189.7
1854,192.7
1856,190.4
1858,188.6
1860,189.5
1862,190.1
1864,189.1
1866,188.3
1868,188.4
1870,187.0
1872,190.2
1874,190.7
1876,191.5
1878,186.3
1880,191.6
1882,189.9
1884,187.1
1886,190.2
1888,191.6
1890,191.0
1892,191.4
1894,191.8
1896,191.7
1898,189.9
1900,185.8
1902,188.4
1904,190.7
1906,189.0
1908,191.3
1910,191.6
1912,190.1
1914,193.7
1916,188.0
1918,191.8
1920,189.0
1922,188.4
1924,191.1
1926,188.7
1928,191.7
1930,187.6
1932,190.0
1934,188.3
1936,189.5
1938,189.2
1940,187.7
1942,191.3
1944,187.5
1946,188.0
1948,191.7
1950,191.9
1952,191.3
1954,190.6
1956,194.5
1958,187.5
1960,188.5
1962,188.0
1964,191.8
1966,190.5
1968,192.2
1970,191.9
1972,189.5
1974,188.3
1976,188.0
1978,194.4
1980,191.9
1982,191.2
1984,189.3
1986,189.6
1988,189.3
1990,189.3
1992,185.2
1994,189.8
1996,189.2
1998,190.5
2000,190.4
');
INSERT INTO "inputs" VALUES(4,1,'set','run.shots','64');
INSERT INTO "inputs" VALUES(4,2,'set','run.points','2');
INSERT INTO "inputs" VALUES(4,3,'file','pulse.csv','time (ns),bias (uV)
0,0.00
1,0.00
2,0.00
3,94.53
4,136.49
5,155.51
6,164.49
8,171.55
10,174.31
13,176.62
16,178.16
20,179.54
25,180.59
30,181.19
40,181.73
50,181.91
60,181.97
62,181.98
63,87.45
64,45.49
65,26.47
66,17.50
68,10.44
70,7.68
75,4.29
80,2.46
');
INSERT INTO "inputs" VALUES(5,1,'set','run.shots','2000');
INSERT INTO "inputs" VALUES(5,2,'set','run.points','2');
INSERT INTO "inputs" VALUES(6,1,'set','run.events','4e6');
INSERT INTO "inputs" VALUES(7,1,'set','run.events','1e6');
INSERT INTO "inputs" VALUES(8,1,'set','run.events','1e6');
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
',1,1,1,1,0,'2026-12-23T21:25:56Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-2 avx2',5.35488320001604733988e-02,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(2,'run','unfinished','reset-through-resonator.yaml','# A transmon is reset through a resonator that one junction damps. The pulse comes down a line that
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
  frequency: 4.3 GHz
  anharmonicity: -270 MHz
  coupling: 90 MHz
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
',1,1,1,1,0,'2026-12-23T21:25:56Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-2 avx2',1.26705607400072040036e+00,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(3,'run','unfinished','reset-dc.yaml','# Reset of the paper''s qubit at 100 mK by a 40 ns pulse with 2 ns edges.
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
',1,1,1,1,0,'2026-12-23T21:25:59Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-2 avx2',8.93463130014424677938e-02,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(4,'run','unfinished','reset-waveform.yaml','# Reset by a pulse as a cable delivers it, rounded and with a slow tail, read from a table.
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
  bias: pulse.csv          # relative to this file
initial:
  level: 1
run:
  kind: shots
  duration: 80 ns
  shots: 1e5
  stored_shots: 10         # keep the events of the first ten in the store
  seed: 1
',1,1,1,1,0,'2026-12-23T21:25:59Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-2 avx2',8.99953879998065531253e-02,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(5,'run','unfinished','reset-rare.yaml','# A reset that fails about once in 1e10 shots. Plain shots see no failure; steered ones measure it.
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
',1,1,1,1,0,'2026-12-23T21:25:59Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-2 avx2',4.96704071998465224169e-01,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(6,'run','unfinished','maser-counting.yaml','# Full counting statistics of the maser: electrons and photons in windows of 100 ns.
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
',1,1,1,1,0,'2026-12-23T21:26:00Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-2 avx2',1.03138967499944556038e+00,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(7,'run','unfinished','maser-noise.yaml','# Charge noise on the dot''s gate costs the maser half its power.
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
  correlation_time: 1 ms
run:
  kind: steady
  events: 3e9              # some 200 correlation times
  seed: 1
',1,1,1,1,0,'2026-12-23T21:26:02Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-2 avx2',6.17700352999236201867e-01,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(8,'run','unfinished','maser-feedback.yaml','# The same noise, and a controller that steers the gate towards the largest current.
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
  correlation_time: 1 ms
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
',1,1,1,1,0,'2026-12-23T21:26:03Z','0.1.0','GSL 2.7.1, SQLite 3.40.1, libyaml 0.2.5, Jansson 2.14, compiler 12.2.0','alias-2 avx2',7.46130819999962113797e-01,NULL,NULL,NULL,NULL,NULL);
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
INSERT INTO "sqlite_sequence" VALUES('runs',8);
COMMIT;
