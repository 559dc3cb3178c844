"""The ledger: lifetime cost, emissions and indices."""
