"""The whole nondominated set: the search for an integer model's points, and the faces of an LP."""
