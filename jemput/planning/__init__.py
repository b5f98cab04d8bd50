"""From a scenario to its outcome: budgets, locks, remembered plans and the figures that everyone reads."""
