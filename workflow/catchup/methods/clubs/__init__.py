"""Hobijn and Franses's (2000) multivariate stationarity test, and the clubs that it forms."""
