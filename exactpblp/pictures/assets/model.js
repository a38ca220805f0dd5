
// The result as the page knows it, and what holds at one value of λ. All of this is exact.

const data = JSON.parse(document.getElementById("data").textContent);

const exact = (integers) => integers && new Exact(...integers.map(BigInt), true);
const label = (i) => `s${i}`;
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const [lowest, highest] = data.range.map(exact);
const stops = data.stops.map(exact);
const pieceEnds = data.pieces.map(([upper]) => exact(upper));
const breakValues = data.breakpoints.map(([value]) => exact(value));
const signs = data.senses.map((sense) => Exact.ratio(sense === "min" ? 1n : -1n));

/** The first index at which a test holds, or `length`. The test must be false and then true. */
function search(length, holds) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index of the first of some ascending numbers that is not below a value. */
const indexFrom = (numbers, value) => search(numbers.length, (k) => numbers[k].compare(value) >= 0);

/** The nearest of some ascending numbers above (1) or below (−1) a value, if there is any. */
function neighbour(numbers, value, direction) {
  if (direction < 0) return numbers[indexFrom(numbers, value) - 1];
  return numbers[search(numbers.length, (k) => numbers[k].compare(value) > 0)];
}

function breakpointAt(value) {
  const k = indexFrom(breakValues, value);
  if (breakValues[k]?.compare(value) !== 0) return null;
  const [, belongs, leaving, entering, ties] = data.breakpoints[k];
  return { belongs, leaving, entering, ties };
}

/** The indices of the solutions that serve at a value. */
function serving(value) {
  const last = search(pieceEnds.length - 1, (k) => {
    const side = value.compare(pieceEnds[k]);
    return side < 0 || (side === 0 && data.pieces[k][1]);
  });
  const set = new Set();
  for (const [, , toggled] of data.pieces.slice(0, last + 1)) {
    for (const i of toggled) if (!set.delete(i)) set.add(i);
  }
  return set;
}

function imageOf({ base, slope }, value) {
  return base.map((b, k) => value.times(Exact.parse(slope[k])).plus(Exact.parse(b)));
}

/** The vertices of the front in order, each with the solutions that have it as their image. */
function front(value, ties) {
  const indices = [...new Set([...serving(value), ...ties.flat()])];
  const images = indices.map((i) => ({ i, image: imageOf(data.solutions[i], value) }));
  images.sort((p, q) => p.image[0].compare(q.image[0]) || p.i - q.i);
  const points = [];
  for (const { i, image } of images) {
    // Two vertices of a front that agree in one objective are equal.
    if (points.at(-1)?.image[0].compare(image[0]) !== 0) points.push({ image, owners: [] });
    points.at(-1).owners.push(i);
  }
  return points;
}

/** Negate the objectives that are maximised. Doing so twice gives the image back. */
const minimised = (image) => image.map((y, k) => y.times(signs[k]));

/** Positive if the second of two vectors points to the left of the first, and 0 if parallel. */
const turn = ([p, q], [r, s]) => p.times(s).compare(q.times(r));

/**
 * The cone of the directions in which the upper image of two objectives is unbounded at a value.
 * With both objectives minimised, it runs counter-clockwise from `right` to `left`. Its `kind` is
 * "pointed", "line" if it is a half-plane, or "plane" if no weighted sum has an optimum.
 */
function recessionCone(value) {
  let [right, left] = [[ONE, ZERO], [ZERO, ONE]];
  for (const direction of data.directions) {
    const ray = minimised(imageOf(direction, value));
    const [first, second] = ray.map((y) => y.sign());
    if (first < 0 && second < 0) return { kind: "plane" };
    if (second < 0 && turn(right, ray) < 0) right = ray;
    if (first < 0 && turn(left, ray) > 0) left = ray;
  }
  return { kind: ["plane", "line", "pointed"][turn(right, left) + 1], right, left };
}

/** The unbounded edges of a front of so many vertices: the index of a vertex, and a direction. */
function unboundedEdges(cone, count) {
  if (!count || cone.kind !== "pointed") return [];
  const [first, last] = data.senses[0] === "min" ? [0, count - 1] : [count - 1, 0];
  const edges = [];
  // An edge that improves neither objective is dominated, and so is no part of the front.
  if (cone.left[0].sign() < 0) edges.push({ from: first, direction: minimised(cone.left) });
  if (cone.right[1].sign() < 0) edges.push({ from: last, direction: minimised(cone.right) });
  return edges;
}
