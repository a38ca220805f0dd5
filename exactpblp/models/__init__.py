"""Problems from Python objects. No library is imported until one of its models is given."""
