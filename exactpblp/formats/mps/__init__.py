"""The MPS format, and MOP, in which every N row is an objective."""
