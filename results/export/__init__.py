"""A design handed on for detailed study, and the front in other programs' formats."""
