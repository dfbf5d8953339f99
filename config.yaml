# Every setting of the build. To change some and leave this file alone, put them in a file of your
# own and run `snakemake --cores N --configfile mine.yaml`. An unknown key is an error.

# A folder to search for original files, by name, before downloading. CATCHUP_MIRROR overrides it.
mirror: null
# Never touch the network. CATCHUP_OFFLINE=1 does the same.
offline: false
# Stop when an original cannot be had, instead of using its stand-in.
require_originals: false
download:
  timeout: 5 # seconds of silence
  attempts: 3
  longest_wait: 30 # seconds in all that a server's Retry-After may ask for
  # The second address of every original; null for none.
  archive: https://archive.softwareheritage.org/api/1/content/sha256:{sha256}/raw/

# Your own file for any data set, as its publisher ships it (docs/data.md). For example:
#   data: {pwt110: {file: pwt100.dta, title: Penn World Table 10.0}}
data: {}

# The browser that prints `snakemake pdf`. By default, Chromium, Chrome or Edge from PATH.
browser: null

# On Linux, fork local jobs from a process that has loaded their libraries. Results are the same.
warm_start: true

# The most pairs of units that one job tests.
pairs_per_job: 3000

pesaran:
  # The keys are those of the printed cells. KPSS windows are from the notes to Tables 6 and 11.
  samples:
    1951-2000: { start: 1951, end: 2000, kpss_lags: 4 }
    1961-2000: { start: 1961, end: 2000, kpss_lags: 3 }
    1971-2000: { start: 1971, end: 2000, kpss_lags: 2 }
    advanced: { start: 1870, end: 2000, kpss_lags: 4 }
    south-europe: { start: 1923, end: 2000, kpss_lags: 3 }
    latin-america: { start: 1900, end: 2000, kpss_lags: 3 }
  max_lags: 4
  # Of the unit root and KPSS tests. Critical values that the paper lacks are computed.
  levels: [0.10, 0.05]
  cotrending_level: 0.05
  growth_level: 0.05
  # Table A, and the tests' rejection rates on random walks.
  replications: 10000
  seed: 2004
  # The specification curve: each of these, on each release of the data and at each of `levels`.
  robustness:
    samples: [1951-2000, 1961-2000, 1971-2000, advanced]
    tests: [adf, adf_gls, adf_ws, kpss]
    orders: [published, aic, bic, 1, 2, 3, 4] # KPSS keeps its window
    margin: 0.05 # the conclusion holds while the share of converging pairs is within this of chance
    half_life: 10 # in years, of the stable gaps that show the tests' power

hobijn_franses:
  # Clubs are formed at each of `bandwidths`, and listed and drawn at `bandwidth`.
  samples:
    pwt: { start: 1960, end: 1989, bandwidths: [1, 2, 3], bandwidth: 2 }
    # The authors' file ends in 1987, though section 5 says 1989.
    bernard-durlauf: { start: 1900, end: 1987, bandwidths: [1, 2, 3, 4, 5, 6], bandwidth: 4 }
  # Clubs merge while a p-value exceeds this. The authors' score is a true cut only at 0.01.
  p_min: 0.01
  # The simulation that checks the rates of Table AI.
  rates:
    sizes: [250, 4000]
    bandwidths: [1, 7]
    replications: 300
    seed: 2000
  # The specification curve, beside the bandwidths and p_min above. Each count of clubs is compared
  # with so many panels of random walks, and of one true club whose gaps have this autocorrelation.
  robustness:
    p_mins: [0.05]
    club_root: 0.5
    replications: { pwt: 2, bernard-durlauf: 5 }
    seed: 2000

beyaert:
  start: 1870
  end: 1998
  # Table 2. The paper states no rule; these are the defaults of EViews for 129 years.
  lag_criterion: bic
  max_lags: 12
  # The keys are those of the printed cells. Tables 3 and 4 use n^exponent frequencies, and
  # section 4.1.3 these numbers of tapered ones.
  exponents: { m0.5: 0.5, m0.6: 0.6 }
  tapered_frequencies: { m11: 11, m16: 16 }
  # Of the tests of d, as her conclusion columns imply.
  level: 0.10
  # Table 5. The level is two-sided: 0.01, 0.05 or 0.10. The paper does not state the exponent;
  # 0.5 fits its t-ratios best, which is a lead.
  trend_level: 0.10
  trend_exponent: 0.5
  # The bias of tapering: a shift of `shock_size` innovation standard deviations for
  # `shock_years` years, in mid-sample or early. The paper gives no design.
  simulation:
    memories: [0, 0.2, 0.4, 0.6, 0.8, 1]
    shock_size: 10
    shock_years: 7
    replications: 5000
    seed: 2004
  # The specification curve: each of these, on each release of the data.
  robustness:
    benchmarks: [USA, DEU]
    starts: [1870, 1900, 1950]
    estimators: [zero_start, first_gap, differences]
    exponents: [0.5, 0.6]
    levels: [0.10, 0.05]
    errors: [asymptotic, finite_sample]
    share: 0.5 # the conclusion holds if more than this share of the gaps converge
    replications: 1000 # of random walks

harvey:
  # The year in which Japan's real GDP is set equal to its nominal GDP.
  base_year: 1990
  # The sample that is compared with the paper, and those shown beside it.
  sample: { start: 1961Q1, end: 2000Q4 }
  neighbours:
    - { start: 1960Q1, end: 2000Q4 }
    - { start: 1961Q1, end: 2000Q1 }
  # In quarters. The trend's likelihood is searched on each side of this bound. It is ours, chosen
  # after seeing both fits; the paper states none.
  longest_cycle: 32
  # Starting values for each likelihood search.
  starts: 4
  # The temporal contrast test compares the last quarter with the first, and with this one.
  contrast_from: 1990Q1
  # The Monte Carlo study of section 6.5. The size, at a root of one, is always simulated.
  study:
    sizes: [50, 100, 200]
    roots: [0.99, 0.98, 0.95, 0.9]
    initial_gaps: [0, 2, 10, 20, 40]
    replications: 5000
  g7:
    samples:
      - { start: 1950, end: 2000 }
      - { start: 1975, end: null } # null follows the data
    starts: 2
    # Of each null distribution that has to be simulated.
    replications: 2000
  seed: 2001
  # The specification curve, beside the samples above. These base years, and the neighbours that
  # end with `sample`, are also the other reconstructions that a `vintage` verdict rests on.
  robustness:
    base_years: [1985, 1995]
    other_trends: [drift] # or local-linear; the smooth trend is always fitted

hualde_olmo:
  # Table R6 and the specification curve also stop the sample at `earlier_end`.
  sample: { start: 1990, end: 2022, earlier_end: 2019 }
  # For the data and the simulations alike. The paper states only the level.
  conventions:
    level: 0.05 # 0.01, 0.05 or 0.1
    window: null # M of equation 12; null is 1 below T = 64, 2 below 216, and so on
    bootstraps: 4999 # B
    burn: 0 # L, which has no effect on the bootstrap's distribution
    kernel: quadratic-spectral # of FM-OLS; or bartlett, parzen
    bandwidth: null # of FM-OLS; null is Andrews' rule
    adf_lags: 1 # of the rivals, in the simulations and on the corrected track; null lets BIC choose
    seed: 1990
  # Figures 1-4. The paper draws the first two sizes.
  sizes: [35, 50, 100]
  replications: 1000
  # The other values of M, and of the rivals' order, that the report compares.
  windows: [1, 2, 3, 5]
  adf_orders: [0, 1, 2, 4]
  # The specification curve. It also takes the sample's start, end and earlier_end.
  robustness:
    starts: [1995]
    windows: [1, 2, 3]
    adf_lags: [1, 2, 4]
    levels: [0.01, 0.05, 0.1]
    replications: 100 # panels of random walks

# The last chapter: `catchup analyze` on the latest bundled data.
today:
  # An `end` of null follows the data.
  samples:
    pwt110: { start: 1960, end: null }
    mpd2023: { start: 1870, end: null }
  benchmark: USA
  level: 0.05
  max_lags: 4
  replications: 10000
  seed: 0

# Your own panel: name its file and run `snakemake --cores N analyze`. Each key is a flag of
# `catchup analyze`; see docs/own-panel.md.
analyze:
  file: null
  out: reports/build/analysis
  # Needed only where the file is ambiguous.
  sheet: null
  encoding: null
  separator: null
  decimal: null
  unit_column: null
  time_column: null
  measure: []
  # A column, a sheet or a file. A column called pop or population is found unasked.
  population: null
  per_head: false
  logs: false # true if the values are logs already
  units: [] # all
  exclude: []
  keep_totals: false
  region_level: null # which of three or more nested levels of regions
  start: null
  end: null
  benchmark: null # the United States, or else the highest unit
  methods: [] # all
  level: 0.05
  max_lags: 4
  replications: 10000
  seed: 0
  # The log t test: the share of periods dropped, Hodrick and Prescott's λ, and the sieve.
  trim: null # 1/3
  smoothing: null # 400 for annual data
  sieve: null # 0
  controls: [] # measures in the file, or another file
  neighbours: null # a GAL file, or a CSV of pairs
  pairs_per_job: 200000
