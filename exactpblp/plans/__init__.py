"""From a problem to a decision: choosing one plan, and assessing a plan that the user has."""
