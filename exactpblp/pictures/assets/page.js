
// Showing one value of λ, and the controls that change it.

const byId = (id) => document.getElementById(id);
const [slider, box, figures] = ["slider", "value", "pictures"].map(byId);
const twoObjectives = data.objectives.length === 2;

const FRONT = data.approximate ? "The approximate front" : "The front";
const LONGEST_LIST = 120; // A longer list of variables is folded.
const BELONGS = {
  before: "The set from just before it still serves.",
  after: "The set from just after it already serves.",
  both: "The sets from before and after it both serve.",
  neither: "It has a set of its own.",
};
const INFEASIBLE = "no point is feasible";
const WHY_EMPTY = {
  plane: "no weighted sum has an optimum",
  line: "the upper image contains a line, so it has no vertex",
  pointed: INFEASIBLE,
};

const written = (number) => number.explained(data.digits);
const vector = (numbers) => `(${numbers.map(written).join(", ")})`;
const equation = (text, name = "λ") => name + ` = ${text}`.replace(/^ = ≈/, " ≈ ");
let current;

function element(parent, tag, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

// The pictures.

const markers = data.panels.map(({ view, triangle, frame, knots }) => {
  const svg = byId(view).firstElementChild;
  const place = placer(svg, frame);
  const line = shape(svg, "polyline", { class: "marker", stroke: "#000", "stroke-width": 2 });
  const [x, y] = place(0.5, 0.5);
  const halo = { stroke: "#fff", "stroke-width": 4, "paint-order": "stroke" };
  const note = shape(svg, "text", { class: "off-scale", x, y, "font-weight": "bold", ...halo });
  return { triangle, knots: knots.map((knot) => Exact.parse(knot)), place, line, note };
});

/** The positions of the two ends of a marker, or null if the value is off the panel's scale. */
function markerEnds({ triangle, knots }, value) {
  if (triangle) {
    const [w1, w2] = data.rates.map((r) => ONE.share(ZERO, value.times(Exact.parse(r)).plus(ONE)));
    return [[w1, 0], [0, w2]];
  }
  const x = positionAmong(knots, value);
  return x === null ? null : [[x, 0], [x, 1]];
}

function drawMarkers(value) {
  for (const marker of markers) {
    const ends = markerEnds(marker, value);
    marker.line.setAttribute("points", (ends ?? []).map((end) => marker.place(...end)).join(" "));
    const note = `${equation(value.explained(data.digits ?? 6))} is off the scale`;
    const pointing = value.compare(marker.knots[0]) < 0 ? `← ${note}` : `${note} →`;
    marker.note.textContent = ends ? "" : pointing;
  }
}

const frontPicture = twoObjectives && figures.querySelector("svg").cloneNode();
if (frontPicture) {
  frontPicture.id = "front";
  frontPicture.setAttribute("aria-label", "The front");
  const { width } = frontPicture.viewBox.baseVal;
  const height = width + KEY_HEIGHT;
  frontPicture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  frontPicture.setAttribute("height", (frontPicture.getAttribute("width") * height) / width);
  element(figures, "figure").append(frontPicture);
}

function showFront(points, edges) {
  const names = data.objectives.map((name, k) => `${name.slice(0, 30)} (${data.senses[k]})`);
  const dots = points.map(({ image, owners }) => ({
    image,
    name: owners.map(label).join(" = "),
    colour: data.solutions[owners[0]].colour,
  }));
  drawFront(frontPicture, FRONT, names, dots, edges, data.hull);
}

// The list of the serving solutions.

/** Add a cell. With `whole`, the text is a summary, and unfolding it calls `whole` for the rest. */
function cell(row, heading, text, whole = null) {
  const parent = element(row, "td", whole ? "" : text);
  parent.dataset.heading = heading;
  if (!whole) return;
  const details = element(parent, "details");
  element(details, "summary", text);
  details.addEventListener("toggle", () => details.append(whole()), { once: true });
}

/** Write a variable of a path: its formula, and its value at this λ. */
function pathEquation([name, ...numbers], value) {
  const [start, ifPositive, ifNegative] = numbers.map((text) => Exact.parse(text));
  const slope = value.sign() < 0 ? ifNegative : ifPositive;
  const here = written(value.times(slope).plus(start));
  if (!slope.sign()) return equation(here, name);
  const size = slope.sign() < 0 ? ZERO.minus(slope) : slope;
  const short = (number) => (!data.digits && number.brief()) || written(number);
  const term = size.compare(ONE) ? `${short(size)}·λ` : "λ";
  const [sign, operator] = slope.sign() < 0 ? ["-", "-"] : ["", "+"];
  const formula = start.sign() ? `${short(start)} ${operator} ${term}` : sign + term;
  return equation(here, `${name} = ${formula}`);
}

function list(points, value) {
  const body = byId("serving").tBodies[0];
  body.replaceChildren();
  for (const { image, owners } of points) {
    for (const i of owners) {
      const { path, rounded, colour } = data.solutions[i];
      const x = path ? path.map((variable) => pathEquation(variable, value)) : data.solutions[i].x;
      const row = element(body, "tr");
      const head = element(row, "td");
      Object.assign(element(head, "span"), { className: "swatch" }).style.background = colour;
      head.append(label(i) + (owners.length > 1 && twoObjectives ? " (tied)" : ""));
      image.forEach((y, k) => {
        const whole = data.digits || y.brief() ? null : () => String(y);
        cell(row, data.objectives[k], written(y), whole);
      });
      const values = x.join(", ") || "0";
      if (values.length <= LONGEST_LIST || values === rounded?.join(", ")) cell(row, "x", values);
      else cell(row, "x", rounded?.join(", ") ?? counted(x.length, "value"), () => values);
    }
  }
}

// The sentences above the pictures.

function describeOptimum([point]) {
  if (!point) return `There is no optimum: ${data.movingSides ? INFEASIBLE : "the objective is unbounded"}.`;
  const subject = data.approximate ? "The best listed value" : "The optimal value";
  return `${subject} is ${written(point.image[0])}, at ${point.owners.map(label).join(" and ")}.`;
}

function describeFront(points, edges, cone) {
  if (!points.length) return `The front is empty: ${WHY_EMPTY[cone.kind]}.`;
  const subject = data.hull ? `${FRONT} of the convex hull` : FRONT;
  const rays = edges.map(
    ({ from, direction }) =>
      `a ray from ${label(points[from].owners[0])} in the direction ${vector(direction)}`,
  );
  return `${subject} has ${[counted(points.length, "point"), ...rays].join(", and ")}.`;
}

function describeChanges({ leaving, entering }, points) {
  const ties = points.filter(({ owners }) => owners.length > 1);
  return [
    ...(leaving.length ? [`Leaving: ${leaving.map(label).join(", ")}.`] : []),
    ...(entering.length ? [`Entering: ${entering.map(label).join(", ")}.`] : []),
    ...ties.map(
      ({ owners, image }) => `A tie: ${owners.map(label).join(" and ")} share the image ${vector(image)}.`,
    ),
  ];
}

function show(value) {
  current = value;
  const breakpoint = breakpointAt(value);
  const ties = breakpoint?.ties ?? [];
  const points = front(value, ties);
  const sentences = [`${equation(written(value))}${breakpoint ? " is a breakpoint" : ""}.`];
  if (twoObjectives) {
    const cone = recessionCone(value);
    const edges = unboundedEdges(cone, points.length);
    if (breakpoint) sentences.push(BELONGS[breakpoint.belongs]);
    sentences.push(describeFront(points, edges, cone));
    if (breakpoint) sentences.push(...describeChanges(breakpoint, points));
    showFront(points, edges);
  } else sentences.push(describeOptimum(points));

  slider.value = Math.min(indexFrom(stops, value), stops.length - 1);
  slider.setAttribute("aria-valuetext", written(value));
  box.value = String(value);
  byId("status").textContent = sentences.join(" ");
  byId("status").className = ties.length && twoObjectives ? "tie" : "";
  byId("error").textContent = "";
  drawMarkers(value);
  list(points, value);
}

// The controls.

/** Go to the nearest of some values above (1) or below (−1) the present λ. */
const step = (values, direction) => show(neighbour(values, current, direction) ?? current);

const KEYS = {
  ArrowRight: () => step(stops, 1),
  ArrowUp: () => step(stops, 1),
  ArrowLeft: () => step(stops, -1),
  ArrowDown: () => step(stops, -1),
  PageUp: () => step(breakValues, 1),
  PageDown: () => step(breakValues, -1),
  Home: () => show(stops[0]),
  End: () => show(stops.at(-1)),
};

const inRange = (value) =>
  !(lowest && value.compare(lowest) < 0) && !(highest && value.compare(highest) > 0);

function showTyped() {
  const text = box.value.trim().replace("−", "-");
  // An irrational λ cannot be typed, but the box may still hold its formula.
  const value = text === String(current) ? current : Exact.parse(text)?.reduced();
  if (value && inRange(value)) show(value);
  else if (value) {
    const [from, to] = [lowest ? written(lowest) : "-∞", highest ? written(highest) : "∞"];
    byId("error").textContent = `λ runs from ${from} to ${to}.`;
  } else byId("error").textContent = "Type a number such as 2, 0.25 or 7/3.";
}

/** Keep λ in the browser's history, so that Back returns to it. */
function remember() {
  const { a, b, d, c } = current;
  history.replaceState([a, b, d, c].map(String), "");
}

function firstValue() {
  const returned = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  const remembered = returned && exact(history.state);
  return remembered && inRange(remembered) ? remembered : stops[data.start];
}

slider.max = stops.length - 1;
// A typed λ may lie between two stops, so a click that leaves the thumb in place also counts.
for (const event of ["input", "click"]) slider.addEventListener(event, () => show(stops[slider.value]));
slider.addEventListener("keydown", (event) => {
  if (!KEYS[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
byId("previous").addEventListener("click", KEYS.PageDown);
byId("next").addEventListener("click", KEYS.PageUp);
box.addEventListener("change", showTyped);
box.addEventListener("keydown", (event) => event.key === "Enter" && showTyped());
box.addEventListener("blur", () => (box.value = String(current)));
for (const event of ["change", "click", "keyup"]) addEventListener(event, remember);

const headings = element(byId("serving").tHead, "tr");
for (const name of ["serving", ...data.objectives, "x"]) element(headings, "th", name);
show(firstValue());
slider.focus({ preventScroll: true });
