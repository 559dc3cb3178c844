"""Physics and ledgers on numpy arrays. `evaluators.chain` joins the stages."""
