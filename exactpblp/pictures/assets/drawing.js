
const MOST_TICKS = 6;
const MOST_NAMED = 12;
const CHARACTER = 5.2; // The width of a digit.
const KEY_HEIGHT = 36;
const INK = "#222";
const GREY = "#707070";
const BLUE = "#004488";

function shape(parent, tag, attributes, text = "") {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

/** From positions between 0 and 1 to the coordinates of a picture. */
function placer(svg, [left, bottom, width, height]) {
  return (x, y) => [left + x * width, svg.viewBox.baseVal.height - bottom - y * height];
}

/** The position of a value on an axis whose knots are evenly spaced, or null if it is off the axis. */
function positionAmong(knots, value) {
  if (value.compare(knots[0]) < 0 || value.compare(knots.at(-1)) > 0) return null;
  const k = search(knots.length - 2, (j) => value.compare(knots[j + 1]) <= 0);
  return (k + value.share(knots[k], knots[k + 1])) / (knots.length - 1);
}

/** An axis that holds these numbers with a margin. Its ticks are at round values. */
function scaleAround(numbers) {
  const sorted = numbers.map((y) => y.near()).sort((a, b) => a.compare(b));
  const spread = sorted.at(-1).minus(sorted[0]);
  const margin = spread.a ? spread.times(Exact.ratio(1n, 7n)) : ONE;
  // Round ends keep the arithmetic short, however long the numbers are.
  const unit = Exact.powerOfTen(margin.exponent() - 2);
  const roundedDown = (y) => unit.times(Exact.ratio(y.times(Exact.ratio(unit.c, unit.a)).floor()));
  const [lowest, highest] = [sorted[0].minus(margin), sorted.at(-1).plus(margin)].map(roundedDown);
  const least = highest.minus(lowest).times(Exact.ratio(1n, BigInt(MOST_TICKS)));
  const step = [1n, 2n, 5n, 10n]
    .map((k) => Exact.powerOfTen(least.exponent()).times(Exact.ratio(k)))
    .find((candidate) => candidate.compare(least) >= 0);
  const count = (y) => y.times(Exact.ratio(step.c, step.a)).floor();
  const position = (y) => y.share(lowest, highest);
  const ticks = [];
  for (let k = count(lowest) + 1n; k <= count(highest); k++) {
    const value = step.times(Exact.ratio(k));
    ticks.push([position(value), value.decimal(String(k).length + 1)]);
  }
  return { position, ticks, length: highest.minus(lowest) };
}

/** The position at which a ray from a position leaves the picture. */
function rayEnd(start, direction, scales) {
  const [dx, dy] = direction.map((d, k) => {
    const { a, c } = scales[k].length;
    return d.near().times(Exact.ratio(c, a));
  });
  // Dividing by the longer step keeps both within the range of floats.
  const [sizeX, sizeY] = [dx, dy].map(({ a, c }) => Exact.ratio(abs(a), c));
  const longer = sizeX.compare(sizeY) > 0 ? sizeX : sizeY;
  const steps = [dx, dy].map((d) => d.share(ZERO, longer));
  const reach = Math.min(...steps.map((d, k) => (d ? ((d > 0) - start[k]) / d : Infinity)));
  return start.map((at, k) => at + reach * steps[k]);
}

/**
 * Draw a front. Each dot has an image, a name and a colour, and the dots are in their order along
 * the front. Each ray has the index of its dot and a direction. `hull` tells that the lines
 * between the dots belong only to the convex hull of the images.
 */
function drawFront(svg, title, [across, up], dots, rays, hull) {
  const { width, height } = svg.viewBox.baseVal;
  const scales = dots.length ? [0, 1].map((k) => scaleAround(dots.map((d) => d.image[k]))) : [];
  const [longestAcross, longestUp] = scales.map(({ ticks }) =>
    Math.max(...ticks.map(([, text]) => CHARACTER * text.length)),
  );
  const left = Math.min(24 + (longestUp ?? 0), width / 2);
  const side = Math.min(width - left - 18, height - 74 - KEY_HEIGHT);
  const place = placer(svg, [left, height - 38 - side, side, side]);
  const write = ([x, y], text, more) => shape(svg, "text", { x, y, fill: INK, ...more }, text);
  const line = (points, style = {}) =>
    shape(svg, "polyline", { points: points.join(" "), fill: "none", stroke: INK, "stroke-width": 0.6, ...style });
  const moved = ([x, y], right, down) => [x + right, y + down];

  svg.replaceChildren();
  const ofHull = hull ? " of the convex hull" : "";
  write(moved(place(0.5, 1), 0, -25), title + (dots.length ? ofHull : " is empty"));
  if (!dots.length) return;
  write(moved(place(0.5, 1), 0, -15), "its scales follow λ", { fill: GREY });
  write(moved(place(0.5, 0), 0, 26), across);
  const middle = [10, place(0, 0.5)[1]];
  write(middle, up, { transform: `rotate(-90 ${middle})` });
  line([place(0, 1), place(0, 0), place(1, 0)]);
  const every = Math.ceil(((longestAcross + 4) * MOST_TICKS) / side);
  for (const [x, text] of scales[0].ticks.filter((_, k) => k % every === 0)) {
    line([place(x, 0), moved(place(x, 0), 0, 3)]);
    write(moved(place(x, 0), 0, 13), text, { class: "tick across" });
  }
  for (const [y, text] of scales[1].ticks) {
    line([place(0, y), moved(place(0, y), -3, 0)]);
    write(moved(place(0, y), -5, 3), text, { class: "tick up", "text-anchor": "end" });
  }

  let keyLine = moved([left, place(0, 0)[1]], 0, 28);
  const explain = (text, style) => {
    keyLine = moved(keyLine, 0, 11.5);
    if (style) line([keyLine, moved(keyLine, 14, 0)], style);
    write(moved(keyLine, style ? 18 : 0, 3), text, { class: "key", "text-anchor": "start" });
  };
  const positions = dots.map(({ image }) => image.map((y, k) => scales[k].position(y)));
  const spots = positions.map((position) => place(...position));
  const edge = { stroke: BLUE, "stroke-width": 1.2, "stroke-dasharray": hull ? "1.2 2" : "none" };
  const unbounded = { stroke: BLUE, "stroke-width": 1.2, "stroke-dasharray": "4 2" };
  line(spots, { ...edge, class: "edges" });
  if (dots.length > 1) explain(`front${ofHull}`, edge);
  for (const { from, direction } of rays) {
    const end = place(...rayEnd(positions[from], direction, scales));
    line([spots[from], end], { ...unbounded, class: "ray" });
  }
  if (rays.length) explain(`unbounded edge${ofHull}`, unbounded);

  let [named, unnamed] = [null, 0];
  dots.forEach(({ name, colour }, k) => {
    const [cx, cy] = spots[k];
    const paint = { fill: colour, stroke: INK, "stroke-width": 0.5 };
    const circle = shape(svg, "circle", { cx, cy, r: dots.length <= MOST_NAMED ? 3.2 : 1.8, ...paint });
    shape(circle, "title", {}, name);
    // The dots go from left to right, so a name can only run into the name before it.
    if (!named || cx > named.right || Math.abs(cy - named.level) > 10) {
      write([cx + 5, cy - 5], name, { "text-anchor": "start" });
      named = { right: cx + CHARACTER * name.length + 4, level: cy };
    } else unnamed++;
  });
  if (unnamed) explain(`No room to label ${counted(unnamed, "point")}.`);
}
