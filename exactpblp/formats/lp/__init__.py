"""The CPLEX LP format, and .pblp, which adds λ and brackets to its grammar."""
