"""The tests with the paper's own null distributions, which the library would calibrate."""

from functools import partial

from catchup.methods.components.direct import direct_test, temporal_contrast_test
from catchup.methods.stability.eta import eta_test
from catchup.methods.stability.stable_gaps import (
    cluster_stability_test,
    identical_trend_test,
    stability_test,
)
from catchup.methods.stability.zeta import zeta_common_trends, zeta_test

cluster_stability = partial(cluster_stability_test, calibrate=False)
direct = partial(direct_test, calibrate=False)
eta = partial(eta_test, calibrate=False)
fewer_trends = partial(zeta_common_trends, calibrate=False)
identical_trend = partial(identical_trend_test, calibrate=False)
stability = partial(stability_test, calibrate=False)
temporal_contrast = partial(temporal_contrast_test, calibrate=False)
zeta = partial(zeta_test, calibrate=False)
