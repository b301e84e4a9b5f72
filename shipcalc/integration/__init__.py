"""Where and how solar heat enters a plant: the concepts, and a ranking of candidate points."""

from shipcalc.integration.concepts import CONCEPTS, FITS, Concept, concept, concepts_for
from shipcalc.integration.ranking import Candidate, Ranked, rank

__all__ = [
    "CONCEPTS",
    "FITS",
    "Candidate",
    "Concept",
    "Ranked",
    "concept",
    "concepts_for",
    "rank",
]
