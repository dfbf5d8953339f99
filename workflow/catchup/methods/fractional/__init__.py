"""Long memory, trends, and Beyaert's (2004) classes of convergence."""

from catchup.methods.fractional.integration import impulse_response, integrate

__all__ = ["impulse_response", "integrate"]
