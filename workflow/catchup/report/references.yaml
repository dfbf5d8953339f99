# The works that the pages cite, keyed by first author and year.
# A DOI stands here only if it was checked against a second source that cites the work.
barro-1992:
  authors: Barro, Robert J. and Sala-i-Martin, Xavier
  year: 1992
  title: Convergence
  journal: Journal of Political Economy
  volume: 100
  pages: 223–251
  doi: 10.1086/261816
bartkowska-2012:
  authors: Bartkowska, Monika and Riedl, Aleksandra
  year: 2012
  title: 'Regional convergence clubs in Europe: identification and conditioning factors'
  journal: Economic Modelling
  volume: 29
  pages: 22–31
baumol-1986:
  authors: Baumol, William J.
  year: 1986
  title: 'Productivity growth, convergence, and welfare: what the long-run data show'
  journal: American Economic Review
  volume: 76
  pages: 1072–1085
bernard-1995:
  authors: Bernard, Andrew B. and Durlauf, Steven N.
  year: 1995
  title: Convergence in international output
  journal: Journal of Applied Econometrics
  volume: 10
  pages: 97–108
  doi: 10.1002/jae.3950100202
bernard-1996:
  authors: Bernard, Andrew B. and Durlauf, Steven N.
  year: 1996
  title: Interpreting tests of the convergence hypothesis
  journal: Journal of Econometrics
  volume: 71
  pages: 161–173
beyaert-2004:
  authors: Beyaert, Arielle
  year: 2004
  title: Fractional output convergence, with an application to nine developed countries
  issued: Working paper, Universidad de Murcia, March 2004
bolt-2025:
  authors: Bolt, Jutta and van Zanden, Jan Luiten
  year: 2025
  title: 'Maddison-style estimates of the evolution of the world economy: a new 2023 update'
  journal: Journal of Economic Surveys
  volume: 39
  pages: 631–671
  doi: 10.1111/joes.12618
buhlmann-1997:
  authors: Bühlmann, Peter
  year: 1997
  title: Sieve bootstrap for time series
  journal: Bernoulli
  volume: 3
  pages: 123–148
  doi: 10.2307/3318584
cliff-1981:
  authors: Cliff, Andrew D. and Ord, J. Keith
  year: 1981
  title: 'Spatial Processes: Models and Applications'
  issued: Pion, London
cochrane-1988:
  authors: Cochrane, John H.
  year: 1988
  title: How big is the random walk in GNP?
  journal: Journal of Political Economy
  volume: 96
  pages: 893–920
dickey-1979:
  authors: Dickey, David A. and Fuller, Wayne A.
  year: 1979
  title: Distribution of the estimators for autoregressive time series with a unit root
  journal: Journal of the American Statistical Association
  volume: 74
  pages: 427–431
  doi: 10.1080/01621459.1979.10482531
elliott-1996:
  authors: Elliott, Graham and Rothenberg, Thomas J. and Stock, James H.
  year: 1996
  title: Efficient tests for an autoregressive unit root
  journal: Econometrica
  volume: 64
  pages: 813–836
  doi: 10.2307/2171846
feenstra-2015:
  authors: Feenstra, Robert C. and Inklaar, Robert and Timmer, Marcel P.
  year: 2015
  title: The next generation of the Penn World Table
  journal: American Economic Review
  volume: 105
  pages: 3150–3182
  doi: 10.1257/aer.20130954
geweke-1983:
  authors: Geweke, John and Porter-Hudak, Susan
  year: 1983
  title: The estimation and application of long memory time series models
  journal: Journal of Time Series Analysis
  volume: 4
  pages: 221–238
  doi: 10.1111/j.1467-9892.1983.tb00371.x
hansen-1992:
  authors: Hansen, Bruce E.
  year: 1992
  title: Efficient estimation and testing of cointegrating vectors in the presence of deterministic trends
  journal: Journal of Econometrics
  volume: 53
  pages: 87–121
harvey-2001:
  authors: Harvey, Andrew
  year: 2001
  title: The econometrics of stability and convergence
  issued: Working paper, Faculty of Economics, University of Cambridge, 29 March 2001
herwartz-2008:
  authors: Herwartz, H. and Siedenburg, F.
  year: 2008
  title: 'Homogenous panel unit root tests under cross sectional dependence: finite sample modifications and the wild bootstrap'
  journal: Computational Statistics and Data Analysis
  volume: 53
  pages: 137–150
heston-2002:
  authors: Heston, Alan and Summers, Robert and Aten, Bettina
  year: 2002
  title: Penn World Table version 6.1
  issued: Center for International Comparisons, University of Pennsylvania
hobijn-2000:
  authors: Hobijn, Bart and Franses, Philip Hans
  year: 2000
  title: Asymptotically perfect and relative convergence of productivity
  journal: Journal of Applied Econometrics
  volume: 15
  pages: 59–81
  doi: 10.1002/(SICI)1099-1255(200001/02)15:1<59::AID-JAE544>3.0.CO;2-1
hodrick-1997:
  authors: Hodrick, Robert J. and Prescott, Edward C.
  year: 1997
  title: 'Postwar U.S. business cycles: an empirical investigation'
  journal: Journal of Money, Credit and Banking
  volume: 29
  pages: 1–16
  doi: 10.2307/2953682
hualde-2025:
  authors: Hualde, Javier and Olmo, Jose
  year: 2025
  title: A novel test of economic convergence in time series
  journal: Empirical Economics
  volume: 68
  pages: 2093–2118
  doi: 10.1007/s00181-024-02699-5
hualde-undated:
  authors: Hualde, Javier and Olmo, Jose
  title: A novel test of economic convergence in time series
  issued: Manuscript
kwiatkowski-1992:
  authors: Kwiatkowski, Denis and Phillips, Peter C. B. and Schmidt, Peter and Shin, Yongcheol
  year: 1992
  title: Testing the null hypothesis of stationarity against the alternative of a unit root
  journal: Journal of Econometrics
  volume: 54
  pages: 159–178
  doi: 10.1016/0304-4076(92)90104-Y
leybourne-1994:
  authors: Leybourne, S. J. and McCabe, B. P. M.
  year: 1994
  title: A consistent test for a unit root
  journal: Journal of Business & Economic Statistics
  volume: 12
  pages: 157–166
mackinnon-1985:
  authors: MacKinnon, James G. and White, Halbert
  year: 1985
  title: Some heteroskedasticity-consistent covariance matrix estimators with improved finite sample properties
  journal: Journal of Econometrics
  volume: 29
  pages: 305–325
  doi: 10.1016/0304-4076(85)90158-7
mackinnon-2010:
  authors: MacKinnon, James G.
  year: 2010
  title: Critical values for cointegration tests
  issued: Queen's Economics Department Working Paper 1227
maddison-2001:
  authors: Maddison, Angus
  year: 2001
  title: 'The World Economy: A Millennial Perspective'
  issued: OECD Development Centre, Paris
maddison-2003:
  authors: Maddison, Angus
  year: 2003
  title: 'The World Economy: Historical Statistics'
  issued: OECD Development Centre, Paris
mankiw-1992:
  authors: Mankiw, N. Gregory and Romer, David and Weil, David N.
  year: 1992
  title: A contribution to the empirics of economic growth
  journal: Quarterly Journal of Economics
  volume: 107
  pages: 407–437
  doi: 10.2307/2118477
marmol-2002:
  authors: Marmol, Francesc and Velasco, Carlos
  year: 2002
  title: Trend stationarity versus long-range dependence in time series analysis
  journal: Journal of Econometrics
  volume: 108
  pages: 25–42
moran-1950:
  authors: Moran, P. A. P.
  year: 1950
  title: Notes on continuous stochastic phenomena
  journal: Biometrika
  volume: 37
  pages: 17–23
  doi: 10.2307/2332142
newey-1987:
  authors: Newey, Whitney K. and West, Kenneth D.
  year: 1987
  title: A simple, positive semi-definite, heteroskedasticity and autocorrelation consistent covariance matrix
  journal: Econometrica
  volume: 55
  pages: 703–708
  doi: 10.2307/1913610
newey-1994:
  authors: Newey, Whitney K. and West, Kenneth D.
  year: 1994
  title: Automatic lag selection in covariance matrix estimation
  journal: Review of Economic Studies
  volume: 61
  pages: 631–653
  doi: 10.2307/2297912
ng-2001:
  authors: Ng, Serena and Perron, Pierre
  year: 2001
  title: Lag length selection and the construction of unit root tests with good size and power
  journal: Econometrica
  volume: 69
  pages: 1519–1554
  doi: 10.1111/1468-0262.00256
nyblom-2000:
  authors: Nyblom, Jukka and Harvey, Andrew
  year: 2000
  title: Tests of common stochastic trends
  journal: Econometric Theory
  volume: 16
  pages: 176–199
park-1995:
  authors: Park, Heon Jin and Fuller, Wayne A.
  year: 1995
  title: Alternative estimators and unit root tests for the autoregressive process
  journal: Journal of Time Series Analysis
  volume: 16
  pages: 415–429
patel-2021:
  authors: Patel, Dev and Sandefur, Justin and Subramanian, Arvind
  year: 2021
  title: The new era of unconditional convergence
  journal: Journal of Development Economics
  volume: 152
  pages: '102687'
  doi: 10.1016/j.jdeveco.2021.102687
pesaran-2004:
  authors: Pesaran, M. Hashem
  year: 2004
  title: A pair-wise approach to testing for output and growth convergence
  issued: CESifo Working Paper 1308
pesaran-2007:
  authors: Pesaran, M. Hashem
  year: 2007
  title: A pair-wise approach to testing for output and growth convergence
  journal: Journal of Econometrics
  volume: 138
  pages: 312–355
  letter: a
pesaran-2007b:
  authors: Pesaran, M. Hashem
  year: 2007
  letter: b
  title: A simple panel unit root test in the presence of cross-section dependence
  journal: Journal of Applied Econometrics
  volume: 22
  pages: 265–312
  doi: 10.1002/jae.951
pesaran-2021:
  authors: Pesaran, M. Hashem
  year: 2021
  title: General diagnostic tests for cross-sectional dependence in panels
  journal: Empirical Economics
  volume: 60
  pages: 13–50
  doi: 10.1007/s00181-020-01875-7
phillips-1988:
  authors: Phillips, Peter C. B. and Perron, Pierre
  year: 1988
  title: Testing for a unit root in time series regression
  journal: Biometrika
  volume: 75
  pages: 335–346
  doi: 10.1093/biomet/75.2.335
phillips-1990:
  authors: Phillips, Peter C. B. and Hansen, Bruce E.
  year: 1990
  title: Statistical inference in instrumental variables regression with I(1) processes
  journal: Review of Economic Studies
  volume: 57
  pages: 99–125
  doi: 10.2307/2297545
phillips-2007:
  authors: Phillips, Peter C. B. and Sul, Donggyu
  year: 2007
  title: Transition modeling and econometric convergence tests
  journal: Econometrica
  volume: 75
  pages: 1771–1855
  doi: 10.1111/j.1468-0262.2007.00811.x
phillips-2009:
  authors: Phillips, Peter C. B. and Sul, Donggyu
  year: 2009
  title: Economic transition and growth
  journal: Journal of Applied Econometrics
  volume: 24
  pages: 1153–1185
  doi: 10.1002/jae.1080
pitman-1939:
  authors: Pitman, E. J. G.
  year: 1939
  title: A note on normal correlation
  journal: Biometrika
  volume: 31
  pages: 9–12
  doi: 10.1093/biomet/31.1-2.9
quah-1993:
  authors: Quah, Danny
  year: 1993
  title: Empirical cross-section dynamics in economic growth
  journal: European Economic Review
  volume: 37
  pages: 426–434
  doi: 10.1016/0014-2921(93)90031-5
robinson-1995:
  authors: Robinson, Peter M.
  year: 1995
  title: Gaussian semiparametric estimation of long range dependence
  journal: Annals of Statistics
  volume: 23
  pages: 1630–1661
  doi: 10.1214/aos/1176324317
shorrocks-1978:
  authors: Shorrocks, Anthony F.
  year: 1978
  title: The measurement of mobility
  journal: Econometrica
  volume: 46
  pages: 1013–1024
  doi: 10.2307/1911433
silva-lopes-2016:
  authors: Silva Lopes, Artur
  year: 2016
  title: A simple proposal to improve the power of income convergence tests
  journal: Economics Letters
  volume: 138
  pages: 92–95
simonsohn-2020:
  authors: Simonsohn, Uri and Simmons, Joseph P. and Nelson, Leif D.
  year: 2020
  title: Specification curve analysis
  journal: Nature Human Behaviour
  volume: 4
  pages: 1208–1214
  doi: 10.1038/s41562-020-0912-z
summers-1991:
  authors: Summers, Robert and Heston, Alan
  year: 1991
  title: 'The Penn World Table (Mark 5): an expanded set of international comparisons, 1950–1988'
  journal: Quarterly Journal of Economics
  volume: 106
  pages: 327–368
tibshirani-2001:
  authors: Tibshirani, Robert and Walther, Guenther and Hastie, Trevor
  year: 2001
  title: Estimating the number of clusters in a data set via the gap statistic
  journal: Journal of the Royal Statistical Society, Series B
  volume: 63
  pages: 411–423
  doi: 10.1111/1467-9868.00293
velasco-1999a:
  authors: Velasco, Carlos
  year: 1999
  letter: a
  title: Non-stationary log-periodogram regression
  journal: Journal of Econometrics
  volume: 91
  pages: 325–371
velasco-1999b:
  authors: Velasco, Carlos
  year: 1999
  letter: b
  title: Gaussian semiparametric estimation of non-stationary time series
  journal: Journal of Time Series Analysis
  volume: 20
  pages: 87–127
  doi: 10.1111/1467-9892.00127
zivot-1992:
  authors: Zivot, Eric and Andrews, Donald W. K.
  year: 1992
  title: Further evidence on the Great Crash, the oil-price shock, and the unit-root hypothesis
  journal: Journal of Business & Economic Statistics
  volume: 10
  pages: 251–270
  doi: 10.1080/07350015.1992.10509904
