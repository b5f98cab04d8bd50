"""The best known costs, by instance. docs/benchmarks.md says where each public set is to be had."""

# pr01 to pr20, as Yu et al. (2024) list them in Table 3, after Vidal et al. (2013).
CORDEAU_BEST = (
    *(1074.12, 1762.21, 2373.65, 2815.11, 2962.25, 3588.78, 1418.22, 2096.73, 2712.56, 3464.65),
    *(1005.73, 1464.50, 2001.81, 2195.33, 2433.15, 2836.67, 1236.24, 1788.18, 2257.13, 2984.01),
)

# PR11A to PR24A, from the solution files of github.com/PyVRP/Instances.
VIDAL_BEST = (
    *(6655.548, 8148.107, 9501.934, 10925.670, 12714.063, 13992.681, 6292.594),
    *(8183.231, 10521.112, 11686.369, 6230.046, 7868.943, 9726.158, 11638.608),
)

# The published best for the set of Prins, Prodhon and Wolfler Calvo (2006).
BANKS_BEST = {
    "coord50-5-2": 88_293,
    "coord100-5-1": 274_814,
    "coord100-10-1": 287_661,
    "coord100-10-3": 250_882,
    "coord200-10-1": 474_702,
    "coord200-10-3b": 362_320,
}

# The published best for the set of Pessoa, Sadykov and Uchoa (2018), in their units: a hundredth of the files'.
VEHICLES_BEST = {
    "X115-HVRP": 19_412.56,
    "X153-FSMFD": 27_106.46,
    "X223-HVRP": 72_263.64,
    "X256-FSMF": 30_982.64,
    "X322-HD": 33_495.85,
}

# The published best for the set of github.com/PyVRP/Instances: distance, and the prizes of those not visited.
PRIZES_BEST = {
    "C1_10_4": 24_394.4,
    "C2_10_1": 16_581.0,
    "R1_10_3": 25_615.7,
    "R2_10_2": 20_900.1,
    "RC2_10_1": 19_594.2,
}

# The published best for calendars with one depot (Cordeau, Gendreau and Laporte 1997) and several (Vidal et al. 2012).
PERIODIC_BEST = {
    "pvrp-pr01": 2209.02,
    "pvrp-pr03": 5153.54,
    "pvrp-pr05": 6581.8,
    "pvrp-pr07": 4996.14,
    "pvrp-pr09": 10038.43,
}
PERIODIC_DEPOTS_BEST = {
    "mdpvrp-pr01": 2019.07,
    "mdpvrp-pr03": 4472.22,
    "mdpvrp-pr05": 5570.45,
    "mdpvrp-pr07": 4502.02,
    "mdpvrp-pr09": 8257.8,
}

# The synthetic pick-up days, by seed: (least cost, smallest fleet) the best of our own runs.
# For a day with None, the best of the run itself stands in, and the summary prints the pair to record.
PICKUP_DAYS_BEST: dict[int, tuple[float, int] | None] = {
    1: (728_604.636, 11),
    2: (789_865.614, 12),
    3: (726_429.48, 11),
    4: (789_735, 12),
}
