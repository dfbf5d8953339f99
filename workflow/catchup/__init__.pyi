from .errors import CatchupError as CatchupError
from .errors import DataError as DataError
from .errors import InfeasibleTestError as InfeasibleTestError
from .methods.assessment.assess import assess as assess
from .methods.assessment.comparability import why_not_comparable as why_not_comparable
from .methods.assessment.result import Assessment as Assessment
from .methods.clubs.algorithm import StationarityClubs as StationarityClubs
from .methods.clubs.algorithm import cluster_correlation as cluster_correlation
from .methods.clubs.algorithm import stationarity_clubs as stationarity_clubs
from .methods.clubs.multivariate_kpss import multivariate_kpss as multivariate_kpss
from .methods.cointegration.all_pairs import (
    PairwiseCointegrationResult as PairwiseCointegrationResult,
)
from .methods.cointegration.all_pairs import pairwise_cointegration as pairwise_cointegration
from .methods.cointegration.fully_modified import FullyModifiedResult as FullyModifiedResult
from .methods.cointegration.fully_modified import fm_cotrending as fm_cotrending
from .methods.cointegration.fully_modified import fm_ols as fm_ols
from .methods.cointegration.positive_cointegration import (
    positive_cointegration as positive_cointegration,
)
from .methods.cointegration.two_stage_tests import ConvergenceResult as ConvergenceResult
from .methods.cointegration.two_stage_tests import convergence_test as convergence_test
from .methods.common.cramer_von_mises import CramerVonMises as CramerVonMises
from .methods.common.result import Result as Result
from .methods.components.bivariate import BivariateFit as BivariateFit
from .methods.components.bivariate import bivariate_components as bivariate_components
from .methods.components.bivariate import bivariate_error_correction as bivariate_error_correction
from .methods.components.direct import direct_test as direct_test
from .methods.components.direct import temporal_contrast_test as temporal_contrast_test
from .methods.components.direct_grid import DirectTests as DirectTests
from .methods.components.direct_grid import direct_test_each as direct_test_each
from .methods.components.error_correction import ErrorCorrectionFit as ErrorCorrectionFit
from .methods.components.error_correction import adf_rho as adf_rho
from .methods.components.error_correction import error_correction as error_correction
from .methods.components.fit import ComponentsFit as ComponentsFit
from .methods.components.gap_models import (
    components_error_correction as components_error_correction,
)
from .methods.components.gap_models import unobserved_components as unobserved_components
from .methods.cross_section.beta_sigma import beta_convergence as beta_convergence
from .methods.cross_section.beta_sigma import sigma_convergence as sigma_convergence
from .methods.cross_section.club_determinants import ClubDeterminants as ClubDeterminants
from .methods.cross_section.club_determinants import club_determinants as club_determinants
from .methods.cross_section.club_robustness import ClubRobustness as ClubRobustness
from .methods.cross_section.club_robustness import club_robustness as club_robustness
from .methods.cross_section.dependence import cips as cips
from .methods.cross_section.dependence import cross_section_dependence as cross_section_dependence
from .methods.cross_section.log_t import hp_trend as hp_trend
from .methods.cross_section.log_t import log_t as log_t
from .methods.cross_section.log_t import transition_paths as transition_paths
from .methods.cross_section.log_t_clubs import LogTClubs as LogTClubs
from .methods.cross_section.log_t_clubs import log_t_clubs as log_t_clubs
from .methods.cross_section.mobility import Mobility as Mobility
from .methods.cross_section.mobility import mobility as mobility
from .methods.cross_section.moran import moran as moran
from .methods.cross_section.rolling_beta import rolling_beta as rolling_beta
from .methods.fractional.classes import FractionalConvergence as FractionalConvergence
from .methods.fractional.classes import fractional_convergence as fractional_convergence
from .methods.fractional.memory import MemoryEstimate as MemoryEstimate
from .methods.fractional.memory import local_whittle as local_whittle
from .methods.fractional.memory import log_periodogram as log_periodogram
from .methods.fractional.memory import modified_local_whittle as modified_local_whittle
from .methods.fractional.memory import modified_log_periodogram as modified_log_periodogram
from .methods.fractional.memory import tapered_local_whittle as tapered_local_whittle
from .methods.fractional.memory import tapered_log_periodogram as tapered_log_periodogram
from .methods.fractional.trend_tests import fractional_mean as fractional_mean
from .methods.fractional.trend_tests import hac_mean as hac_mean
from .methods.fractional.trend_tests import hac_trend as hac_trend
from .methods.fractional.trend_tests import marmol_velasco as marmol_velasco
from .methods.pairwise.all_pairs import PairwiseResult as PairwiseResult
from .methods.pairwise.all_pairs import pairwise_tests as pairwise_tests
from .methods.pairwise.dispersion import dispersion as dispersion
from .methods.pairwise.growth import growth_gap as growth_gap
from .methods.stability.eta import eta_test as eta_test
from .methods.stability.stable_gaps import cluster_stability_test as cluster_stability_test
from .methods.stability.stable_gaps import identical_trend_test as identical_trend_test
from .methods.stability.stable_gaps import stability_test as stability_test
from .methods.stability.zeta import zeta_common_trends as zeta_common_trends
from .methods.stability.zeta import zeta_test as zeta_test
from .methods.unit_roots.critical_values import unit_root_distribution as unit_root_distribution
from .methods.unit_roots.dickey_fuller import adf as adf
from .methods.unit_roots.dickey_fuller import adf_gls as adf_gls
from .methods.unit_roots.dickey_fuller import adf_ws as adf_ws
from .methods.unit_roots.dickey_fuller import cotrending as cotrending
from .methods.unit_roots.kpss import kpss as kpss
from .methods.unit_roots.phillips_perron import phillips_perron as phillips_perron
from .methods.unit_roots.point_optimal import ng_perron as ng_perron
from .methods.unit_roots.point_optimal import point_optimal as point_optimal
from .methods.unit_roots.zivot_andrews import zivot_andrews as zivot_andrews
from .reading.neighbours import read_neighbours as read_neighbours
from .reading.panel import UserPanel as UserPanel
from .reading.read import read_panel as read_panel
