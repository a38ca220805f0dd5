"""Models with integer variables: branch and bound on exact LP bounds."""
