"""Field, antenna and averaging formulas. Equation numbers are those of OET Bulletin 65, Edition 97-01."""
