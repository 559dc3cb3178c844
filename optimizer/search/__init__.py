"""The searches: each proposes batches of designs, and one archive keeps the best."""
