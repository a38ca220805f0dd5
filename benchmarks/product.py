"""Write a problem with N² solutions, for runs at scale: python benchmarks/product.py N FILE

Its feasible set is the product of two simplices. Each maps onto a convex chain of N points, and
every pair of points is optimal for some weight, so the count is known beforehand.
"""

import argparse

import exactpblp


def product(size: int) -> exactpblp.Problem:
    chain = [(i * i, (size - 1 - i) ** 2) for i in range(size)]
    # The first point is picked by w₁ : w₂, and the second by w₁ + w₂ : w₃.
    costs = [(a, b, 0) for a, b in chain] + [(a, a, b) for a, b in chain]
    rows = [[1] * size + [0] * size, [0] * size + [1] * size]
    return exactpblp.from_arrays(
        [*zip(*costs, strict=True)], rows, row_lower=1, row_upper=1, case=1
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", type=int, metavar="N")
    parser.add_argument("file", metavar="FILE")
    arguments = parser.parse_args()
    exactpblp.write(product(arguments.size), arguments.file)
