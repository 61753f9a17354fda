"""Results put into words, tables and charts: for the calculators, the exhibit and the manual insert."""
