"""Problems in files: .pblp, CPLEX LP, MPS, MOP and VLP."""
