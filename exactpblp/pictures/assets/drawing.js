
const MOST_TICKS = 6;
const MOST_NAMED = 12;
const INK = "#222";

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

/** An axis that holds these numbers with a margin. Its ticks are at round values. */
function scaleAround(numbers) {
  const sorted = numbers.map((y) => y.near()).sort((a, b) => a.compare(b));
  const spread = sorted.at(-1).minus(sorted[0]);
  const margin = spread.a ? spread.times(Exact.ratio(1n, 7n)) : Exact.ratio(1n);
  const [lowest, highest] = [sorted[0].minus(margin), sorted.at(-1).plus(margin)];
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
  return { position, ticks };
}

/** Draw dots, each an image with a name and a colour, in their order along the front. */
function drawFront(svg, [across, up], dots) {
  const { width, height } = svg.viewBox.baseVal;
  const scales = dots.length ? [0, 1].map((k) => scaleAround(dots.map((d) => d.image[k]))) : [];
  const [longestAcross, longestUp] = scales.map(({ ticks }) =>
    Math.max(...ticks.map(([, text]) => 5.2 * text.length)),
  );
  const left = Math.min(24 + (longestUp ?? 0), width / 2);
  const side = Math.min(width - left - 18, height - 74);
  const place = placer(svg, [left, height - 38 - side, side, side]);
  const write = ([x, y], text, more) => shape(svg, "text", { x, y, fill: INK, ...more }, text);
  const line = (points, stroke = INK, thickness = 0.6) =>
    shape(svg, "polyline", { points: points.join(" "), fill: "none", stroke, "stroke-width": thickness });
  const moved = ([x, y], right, down) => [x + right, y + down];

  svg.replaceChildren();
  write(moved(place(0.5, 1), 0, -25), dots.length ? "The front" : "The front is empty");
  if (!dots.length) return;
  write(moved(place(0.5, 1), 0, -15), "its scales follow λ", { fill: "#707070" });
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

  const spots = dots.map(({ image }) => place(...image.map((y, k) => scales[k].position(y))));
  line(spots, "#004488", 1.2);
  let named = null;
  dots.forEach(({ name, colour }, k) => {
    const [cx, cy] = spots[k];
    const paint = { fill: colour, stroke: INK, "stroke-width": 0.5 };
    const circle = shape(svg, "circle", { cx, cy, r: dots.length <= MOST_NAMED ? 3.2 : 1.8, ...paint });
    shape(circle, "title", {}, name);
    if (!named || Math.abs(cx - named[0]) > 40 || Math.abs(cy - named[1]) > 12) {
      write([cx + 5, cy - 5], name, { "text-anchor": "start" });
      named = spots[k];
    }
  });
}
