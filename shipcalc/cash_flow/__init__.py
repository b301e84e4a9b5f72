"""One table of yearly payments, and the heat price, return and payback that follow from it."""

from shipcalc.cash_flow.appraisal import Appraisal, appraise
from shipcalc.cash_flow.returns import internal_rate, payback

__all__ = ["Appraisal", "appraise", "internal_rate", "payback"]
