"""Hualde and Olmo's test of positive cointegration, its rivals, and FM-OLS."""
