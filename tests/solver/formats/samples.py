"""Small synthetic problems in each format."""

PROBLEM = """{"format": "jemput-problem", "version": 1, "name": "Café",
 "distance": "manhattan", "speed": 0.25,
 "compensation": {"gamma": 300, "beta": 200, "range": 1.0},
 "vehicles": [{"id": "cart", "capacity": 90, "fixed_cost": 50000, "distance_cost": 300, "max_duration": 200}],
 "banks": [{"id": "B1", "x": 1, "y": 1, "capacity": null, "opens": 420, "closes": 900, "fleet": {"cart": 1}}],
 "residents": [
  {"id": "R1", "x": 1.5, "y": 1, "service": "self", "waste": 2.5, "service_time": 5, "earliest": null, "latest": null},
  {"id": "R2", "x": 2, "y": 3, "service": "pickup", "waste": 7, "service_time": 5, "earliest": 500, "latest": 560}]}
"""

CORDEAU = """6 1 2 2
80 20
80 20
1 3 4 2 5 1 2 1 2 10 50
2 -3 4 2 6 1 2 1 2 20 60
3 0 0 0 0 0 0 0 100
4 9 9 0 0 0 0 0 100
"""

VRPLIB = """NAME: day
EDGE_WEIGHT_TYPE: EUC_2D
DIMENSION: 4
VEHICLES: 2
CAPACITY: 20
VEHICLES_MAX_DURATION: 80
NODE_COORD_SECTION
1 3 4
2 -3 4
3 0 0
4 9 9
DEMAND_SECTION
1 5
2 6
3 0
4 0
SERVICE_TIME_SECTION
1 2
2 2
3 0
4 0
TIME_WINDOW_SECTION
1 10 50
2 20 60
3 0 100
4 0 100
VEHICLES_DEPOT_SECTION
1 3
2 4
DEPOT_SECTION
3
4
-1
EOF
"""

# Three days: a customer who is visited twice, and one who is visited once.
CORDEAU_PERIODIC = """1 2 2 3
80 20
80 20
80 20
0 0 0 0 0 0 0
1 3 4 2 5 2 2 6 5
2 -3 4 1 6 1 3 1 2 4
"""

CORDEAU_PERIODIC_DEPOTS = """8 1 1 2 2
0 20
0 20
0 20
0 20
2 0 0 0 0 0 0
3 9 9 0 0 0 0
1 3 4 2 5 1 1 2
"""

SOLOMON = """day

VEHICLE
NUMBER     CAPACITY
  2          20

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0       0         0          0          0        100          0
    1       3         4          5         10         50          2
    2      -3.5       4          6         20         60          1
"""

# The depot is the third node, and the way back differs from the way there.
EXPLICIT = """TYPE : ACVRP
DIMENSION : 4
CAPACITY : 20
EDGE_WEIGHT_TYPE : EXPLICIT
EDGE_WEIGHT_FORMAT : FULL_MATRIX
EDGE_WEIGHT_SECTION
9999 12 13 14 21
9999 23
24 31 32 9999 34 41 42 43 9999
DEMAND_SECTION
4 7
1 5
2 6
3 0
DEPOT_SECTION
3
-1
"""

MIXED_FLEET = """VEHICLES : 4
NODE_COORD_SECTION
1 0 0
2 9 9
3 3 4
DEMAND_SECTION
3 5
CAPACITY_SECTION
1 30
2 10
3 30
4 30
VEHICLES_FIXED_COST_SECTION
1 700
2 200
3 700
4 700
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 2
2 0
3 2
4 3
VEHICLES_DEPOT_SECTION
1 1
2 1
3 2
4 2
DEPOT_SECTION
1 2 -1
"""
