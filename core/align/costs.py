COSTS = {"unit": (1, 1), "sclite": (4, 3), "indel": (2, 1)}
"""Of a substitution, then of an insertion or a deletion."""
