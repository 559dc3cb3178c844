// The front on any two axes.

const MOST_BANDS = 25;
const REACH = 24; // pixels within which a pointer means a design

/** A design's 10th and 90th percentile in a column, if an uncertainty analysis gave them. */
function bandOf(design, name) {
  const ends = [10, 90].map((percentile) => {
    const column = columns.get(`uncertainty.p${percentile}.${name}`);
    return column ? design.values[column.place] : null;
  });
  return state.bands && !ends.includes(null) ? ends.map((end) => end / columns.get(name).divisor) : [];
}

function drawLegend(designs, hasBaseline) {
  const column = columns.get(state.colour);
  const entry = (shape, fill, text) =>
    html("span", {}, svg("svg", { width: 14, height: 14 }, marker(shape, 7, 7, 5, { fill })), text);
  const entries = [];
  if (!column.options) {
    const [low, high] = extent(offered(), state.colour).map((end) => readable(end, 3));
    const ramp = html("span", { class: "ramp", style: `background: linear-gradient(90deg, ${VIRIDIS})` });
    entries.push(html("span", {}, `${titleOf(state.colour)}: ${low}`, ramp, high));
  } else {
    entries.push(html("span", {}, `${column.label}:`));
  }
  for (const { name, marker: shape, colour } of optionsOf(designs, state.colour)) {
    entries.push(entry(shape, colour, name));
  }
  $("legend").replaceChildren(...entries, hasBaseline ? entry("X", "#000", "baseline") : "");
}

/** The designs' names, each moved until it covers no other. */
function nameTags(points, { width, top }) {
  const placed = [];
  return points.filter(({ design }) => namesOf(design).length).map(({ design, x, y }) => {
    const text = namesOf(design).join(", ");
    const tag = { x: Math.min(x + 14 + 3.5 * text.length, width - 3.5 * text.length - 4), y: y - 14 };
    // The baseline often lies just above and to the right of the cheapest.
    if (text === "cheapest") Object.assign(tag, { x: Math.min(x - 10, width - 34), y: y + 21 });
    if (tag.y < top + 8) tag.y = y + 24;
    while (placed.some((other) => Math.abs(other.x - tag.x) < 70 && Math.abs(other.y - tag.y) < 14)) tag.y += 14;
    placed.push(tag);
    return [svg("circle", { class: "named", cx: x, cy: y, r: 6.5 }), svg("text", { class: "title", ...tag }, text)];
  });
}

function drawScatter() {
  const pair = [state.x, state.y];
  const isPlaced = (design) => pair.every((name) => valueOf(design, name) !== null);
  const designs = shown().filter(isPlaced);
  // The axes follow the filters on them, so that a filter also zooms.
  const baseline = [data.baseline].filter((design) => isPlaced(design) && passes(design, pair));
  const front = designs.filter((design) => design.role === "front");
  const every = Math.ceil(front.length / MOST_BANDS);
  const banded = [...front.filter((d, place) => place % every === 0 || d === state.chosen), ...baseline];
  const frame = frameIn($("scatter"), $("scatter").clientWidth < 600 ? 360 : 460, ...pair.map((name) => [
    titleOf(name),
    [...[...designs, ...baseline].map((d) => valueOf(d, name)), ...banded.flatMap((d) => bandOf(d, name))],
  ]));
  const pointOf = (design) => ({ design, x: frame.x.of(valueOf(design, state.x)), y: frame.y.of(valueOf(design, state.y)) });
  const points = designs.map(pointOf);
  const lookOf = looks();
  filled(frame.node, {}, [
    banded.map(pointOf).map(({ design, x, y }) => {
      const [wide, tall] = [bandOf(design, state.x).map(frame.x.of), bandOf(design, state.y).map(frame.y.of)];
      const d = (wide.length ? `M${wide[0]} ${y}H${wide[1]}` : "") + (tall.length ? `M${x} ${tall[0]}V${tall[1]}` : "");
      return d ? svg("path", { class: "band", d }) : null;
    }),
    [...points].reverse().map(({ design, x, y }) => {
      const look = lookOf(design);
      const radius = design.role === "fuel" ? 3 : 4.5;
      return marker(look.marker, x, y, radius, { class: `point ${design.role}`, fill: look.colour, "data-id": design.id });
    }),
    baseline.map(pointOf).map(({ x, y }) => marker("X", x, y, 7, { class: "baseline" })),
    nameTags(points, frame),
    points.filter(({ design }) => design === state.chosen).map(({ x, y }) => svg("circle", { class: "chosen", cx: x, cy: y, r: 10 })),
    !points.length && svg("text", { class: "title", x: frame.width / 2, y: 80 }, "No design to show here"),
  ]);
  followPointer(frame, [...points, ...baseline.map(pointOf)]);
  drawLegend(designs, baseline.length);
}

const coordinates = (design) =>
  [state.y, state.x].map((name) => `${titleOf(name)}: ${readable(valueOf(design, name)) || NO_VALUE.name}`);

/** Hovering names a design, a click chooses it, and a dragged box filters both axes. */
function followPointer({ node, x, y, width }, points) {
  const [box, tip] = [svg("rect", { class: "brush" }), html("div", { class: "tip", hidden: true })];
  node.append(box);
  node.after(tip);
  let start = null;
  const placeOf = (event) => {
    const { left, top } = node.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const nearest = (place) => {
    const distance = (point) => Math.hypot(point.x - place.x, point.y - place.y);
    return points.filter((point) => distance(point) < REACH).sort((a, b) => distance(a) - distance(b))[0];
  };
  node.onpointerdown = (event) => {
    start = placeOf(event);
    node.setPointerCapture(event.pointerId);
  };
  node.onpointercancel = drawScatter;
  node.onpointerleave = () => (tip.hidden = true);
  node.onpointermove = (event) => {
    const place = placeOf(event);
    const point = !start && nearest(place);
    tip.hidden = !point;
    if (start) {
      const size = { width: Math.abs(place.x - start.x), height: Math.abs(place.y - start.y) };
      filled(box, { x: Math.min(place.x, start.x), y: Math.min(place.y, start.y), ...size }, []);
    } else if (point) {
      const { design } = point;
      tip.textContent = [design.words ? `Design ${design.id}: ${design.words}` : "Baseline", ...coordinates(design)].join("\n");
      tip.style.left = `${Math.max(0, Math.min(point.x + 12, width - tip.offsetWidth))}px`;
      tip.style.top = `${point.y + 14}px`;
    }
  };
  node.onpointerup = (event) => {
    const [from, to] = [start, placeOf(event)];
    start = null;
    if (!from) return;
    if (Math.abs(from.x - to.x) < 8 || Math.abs(from.y - to.y) < 8) {
      const design = nearest(to)?.design;
      choose(design && design !== data.baseline ? design : state.chosen);
      return;
    }
    for (const [side, axis] of [["x", x], ["y", y]]) {
      const [low, high] = [from, to].map((end) => Number(axis.at(end[side]).toPrecision(6))).sort((a, b) => a - b);
      const excluded = axis.names && new Set(axis.names.filter((_, place) => place < low || place > high));
      setFilter(state[side], excluded ? { excluded } : { low, high });
    }
  };
}

function drawChoice() {
  const design = state.chosen;
  $("choice").replaceChildren(
    html("b", {}, `Design ${design.id}: ${design.words}. `),
    `${coordinates(design).join(". ")}. `,
    html("a", { href: "#design" }, "See it in full"),
  );
}
