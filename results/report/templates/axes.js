// The frame of a chart. The charts are plain SVG: a plotting library would take most of the time
// that the page needs to open, and be ten times the size of the rest.

const MARKERS = { // by matplotlib's names, around the origin with a radius of about 1
  o: "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
  s: "M-.85-.85H.85V.85H-.85Z",
  "^": "M0-1.2L1.15.85H-1.15Z",
  D: "M0-1.25L1.25 0 0 1.25-1.25 0Z",
  v: "M0 1.2L1.15-.85H-1.15Z",
  p: "M0-1.15L1.1-.35.68.95H-.68L-1.1-.35Z",
  ">": "M1.2 0L-.85 1.15V-1.15Z",
  X: "M-1-.6L-.6-1 0-.4.6-1 1-.6.4 0 1 .6.6 1 0 .4-.6 1-1 .6-.4 0Z",
};

const marker = (shape, x, y, radius, more) =>
  svg("path", { d: MARKERS[shape], transform: `translate(${x} ${y}) scale(${radius})`, ...more });

/** An axis for some numbers or names: its ends, and about `count` ticks as [position, text]. */
function spanOf(values, count) {
  const known = values.filter((value) => value !== null);
  if (typeof known[0] === "string") {
    const names = [...new Set(known)];
    const ticks = names.map((name, place) => [place, shortened(name)]);
    return { low: -0.5, high: names.length - 0.5, ticks, names };
  }
  const [least, most] = known.length ? [Math.min(...known), Math.max(...known)] : [0, 1];
  const pad = 0.07 * Math.max(most - least, 1e-4 * Math.abs(most)) || 1;
  const [low, high] = [least - pad, most + pad];
  const decade = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = decade * [1, 2, 5, 10].find((factor) => (high - low) / (factor * decade) <= count + 1);
  const format = new Intl.NumberFormat("en", { maximumSignificantDigits: 10 });
  const ticks = [];
  for (let n = Math.ceil(low / step); n * step <= high; n++) ticks.push([n * step, format.format(n * step + 0)]);
  return { low, high, ticks };
}

/** An empty chart that fills `holder`, with the functions between values and pixels. */
function frameIn(holder, height, [xTitle, xValues], [yTitle, yValues]) {
  const width = holder.clientWidth;
  const ySpan = spanOf(yValues, height / 70);
  const xSpan = spanOf(xValues, Math.max(width / 130, 3));
  const left = 30 + 7 * Math.max(...ySpan.ticks.map(([, text]) => text.length));
  const [right, top, bottom] = [width - 10, 8, height - 44];
  const along = ({ low, high, names }, from, to) => {
    const pixel = (position) => from + ((position - low) / (high - low)) * (to - from);
    return {
      pixel,
      of: (value) => pixel(names ? names.indexOf(value) : value),
      at: (place) => low + ((place - from) / (to - from)) * (high - low),
      names,
    };
  };
  const [x, y] = [along(xSpan, left, right), along(ySpan, bottom, top)];
  const node = svg("svg", { class: "chart", width, height, viewBox: `0 0 ${width} ${height}` },
    xSpan.ticks.map(([at, text]) => [
      svg("line", { class: "grid", x1: x.pixel(at), x2: x.pixel(at), y1: top, y2: bottom }),
      svg("text", { x: x.pixel(at), y: bottom + 16 }, text),
    ]),
    ySpan.ticks.map(([at, text]) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y.pixel(at), y2: y.pixel(at) }),
      svg("text", { class: "end", x: left - 6, y: y.pixel(at) + 4 }, text),
    ]),
    svg("path", { class: "edge", d: `M${left} ${top}V${bottom}H${right}` }),
    svg("text", { class: "title", x: (left + right) / 2, y: height - 6 }, xTitle),
    svg("text", { class: "title", transform: `translate(13 ${(top + bottom) / 2}) rotate(-90)` }, yTitle),
  );
  holder.replaceChildren(node);
  return { node, x, y, width, top };
}

function drawConvergence() {
  if (!$("convergence")) return;
  const steps = data.convergence.filter((step) => step.hypervolume !== null);
  const { node, x, y } = frameIn($("convergence"), 240,
    ["Designs evaluated", steps.map((step) => step.evaluations)],
    ["Hypervolume", steps.map((step) => step.hypervolume)],
  );
  const points = steps.map((step) => [x.of(step.evaluations), y.of(step.hypervolume)]);
  filled(node, {}, [
    svg("polyline", { class: "curve", points: points.join(" ") }),
    points.map((point) => marker("o", ...point, 2.5, { fill: "#0072b2" })),
  ]);
}
