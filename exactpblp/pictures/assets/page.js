
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const slider = byId("slider");
const figures = byId("pictures");

const SNAP = 0.02; // From how far a dragged slider jumps to a breakpoint, as a share of its length.
const BELONGS = {
  before: "The set from just before it still serves.",
  after: "The set from just after it already serves.",
  both: "The sets from before and after it both serve.",
  neither: "It has a set of its own.",
};

const exact = (integers) => integers && new Exact(...integers.map(BigInt));
const written = (number) => number.explained(data.digits);
const label = (i) => `s${i}`;
const [lowest, highest] = data.range.map(exact);
const stops = data.stops.map(exact);
const pieceEnds = data.pieces.map(([upper]) => exact(upper));
const breakpoints = new Map(data.breakpoints.map((point) => [String(exact(point[0])), point]));
const breakStops = [...stops.keys()].filter((k) => breakpoints.has(String(stops[k])));
let current = stops[data.start];

/** The first index at which a test that is false and then true holds. */
function search(length, holds) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first stop that is not below a value, or else the last. */
const stopFrom = (value) => search(stops.length - 1, (k) => stops[k].compare(value) >= 0);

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

function imageOf(i, value) {
  const { base, slope } = data.solutions[i];
  return base.map((b, k) => value.times(Exact.parse(slope[k])).plus(Exact.parse(b)));
}

/** The points of the front in order, each with the solutions that have it for their image. */
function front(value, ties) {
  const points = new Map();
  for (const i of [...new Set([...serving(value), ...ties.flat()])].sort((i, j) => i - j)) {
    const image = imageOf(i, value);
    if (!points.has(String(image))) points.set(String(image), { image, owners: [] });
    points.get(String(image)).owners.push(i);
  }
  return [...points.values()].sort((p, q) => p.image[0].compare(q.image[0]));
}

function element(parent, tag, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

const markers = data.panels.map((panel) => {
  const svg = byId(panel.view).firstElementChild;
  const line = shape(svg, "polyline", { class: "marker", stroke: "#000", "stroke-width": 2 });
  return { ...panel, line, place: placer(svg, panel.frame) };
});

function drawMarkers(value) {
  const next = stopFrom(value);
  const before = Math.max(next - 1, 0);
  const share = Math.min(Math.max(value.share(stops[before], stops[next]), 0), 1);
  for (const { triangle, positions, line, place } of markers) {
    const x = positions[before] + share * (positions[next] - positions[before]);
    let ends = [place(x, 0), place(x, 1)];
    if (triangle) {
      const [zero, one] = [Exact.ratio(0n), Exact.ratio(1n)];
      const [w1, w2] = data.rates.map((r) => one.share(zero, value.times(Exact.parse(r)).plus(one)));
      ends = [place(w1, 0), place(0, w2)];
    }
    line.setAttribute("points", ends.join(" "));
  }
}

const frontPicture = data.objectives.length === 2 && figures.querySelector("svg").cloneNode();
if (frontPicture) {
  frontPicture.id = "front";
  frontPicture.setAttribute("aria-label", "The front");
  element(figures, "figure").append(frontPicture);
}

function showFront(points) {
  const names = data.objectives.map((name, k) => `${name.slice(0, 30)} (${data.senses[k]})`);
  const dots = points.map(({ image, owners }) => ({
    image,
    name: owners.map(label).join(" = "),
    colour: data.solutions[owners[0]].colour,
  }));
  drawFront(frontPicture, names, dots);
}

/** A text that is longer than its room is folded under a summary. */
function cell(row, text, room, summary) {
  const parent = element(row, "td");
  const holder = text.length > room ? element(parent, "details") : parent;
  if (holder !== parent) element(holder, "summary", summary);
  holder.append(text);
}

function list(points) {
  const body = byId("serving").tBodies[0];
  body.replaceChildren();
  for (const { image, owners } of points) {
    for (const i of owners) {
      const row = element(body, "tr");
      const head = element(row, "td");
      Object.assign(element(head, "span"), { className: "swatch" }).style.background =
        data.solutions[i].colour;
      head.append(label(i) + (owners.length > 1 && frontPicture ? " (tied)" : ""));
      for (const y of image) cell(row, written(y), 40, `≈ ${y.decimal()}`);
      const x = data.solutions[i].x.join(", ") || "0";
      cell(row, x, 120, `${data.solutions[i].x.length} nonzero values`);
    }
  }
}

function optimum([point]) {
  if (!point) return "There is no optimum.";
  return `The optimal value is ${written(point.image[0])}, at ${point.owners.map(label).join(" and ")}.`;
}

function describe(value, point, points) {
  const here = `λ = ${written(value)}`.replace("= ≈", "≈ ");
  if (data.objectives.length === 1) return `${here}${point ? " is a breakpoint" : ""}. ${optimum(points)}`;
  const size = `The front has ${points.length} point${points.length === 1 ? "" : "s"}.`;
  if (!point) return `${here}. ${size}`;
  const [, belongs, leaving, entering] = point;
  const ties = points.filter(({ owners }) => owners.length > 1);
  return [
    `${here} is a breakpoint. ${BELONGS[belongs]} ${size}`,
    leaving.length ? `Leaving: ${leaving.map(label).join(", ")}.` : "",
    entering.length ? `Entering: ${entering.map(label).join(", ")}.` : "",
    ...ties.map(
      ({ owners, image }) =>
        `A tie: ${owners.map(label).join(" and ")} share the image (${image.map(written).join(", ")}).`,
    ),
  ].join(" ");
}

function show(value) {
  current = value;
  const point = breakpoints.get(String(value));
  const ties = point ? point[4] : [];
  const points = front(value, ties);
  slider.value = stopFrom(value);
  slider.setAttribute("aria-valuetext", written(value));
  byId("status").textContent = describe(value, point, points);
  byId("status").className = ties.length && frontPicture ? "tie" : "";
  byId("error").textContent = "";
  drawMarkers(value);
  if (frontPicture) showFront(points);
  list(points);
}

function jump(direction) {
  const beyond = breakStops.filter((k) => stops[k].compare(current) === direction);
  if (beyond.length) show(stops[beyond.at(direction > 0 ? 0 : -1)]);
}

let dragging = false;
slider.max = stops.length - 1;
slider.addEventListener("pointerdown", () => (dragging = true));
addEventListener("pointerup", () => (dragging = false));
slider.addEventListener("input", () => {
  const distance = (k) => Math.abs(k - slider.value);
  const targets = dragging ? [0, ...breakStops, stops.length - 1] : [];
  const near = targets.filter((k) => distance(k) <= Math.ceil(SNAP * stops.length));
  show(stops[near.sort((j, k) => distance(j) - distance(k))[0] ?? slider.value]);
});
slider.addEventListener("keydown", (event) => {
  dragging = false;
  const direction = { PageUp: 1, PageDown: -1 }[event.key];
  if (direction) {
    event.preventDefault();
    jump(direction);
  }
});
byId("previous").addEventListener("click", () => jump(-1));
byId("next").addEventListener("click", () => jump(1));
byId("value").addEventListener("change", ({ target }) => {
  const value = Exact.parse(target.value.trim().replace("−", "-"));
  if (!value) byId("error").textContent = "Type a number such as 2, 0.25 or 7/3.";
  else if ((lowest && value.compare(lowest) < 0) || (highest && value.compare(highest) > 0)) {
    byId("error").textContent = `λ runs from ${lowest ?? "-∞"} to ${highest ?? "∞"}.`;
  } else show(value);
});

const headings = element(byId("serving").tHead, "tr");
for (const name of ["serving", ...data.objectives, "x"]) element(headings, "th", name);
show(current);
slider.focus({ preventScroll: true });
