// The front and the convergence, drawn by plotly.

const PLOT_CONFIG = {
  displaylogo: false,
  responsive: true,
  modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]],
};
const MOST_BANDS = 25;

/** Plotly reads tags in any text, so a user's must be escaped. */
const literal = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

function layoutOf(xTitle, yTitle) {
  const axis = (text) => ({ title: { text: literal(text), standoff: 8 }, automargin: true, zeroline: false, gridcolor: "#e8ecf0" });
  return {
    xaxis: axis(xTitle),
    yaxis: axis(yTitle),
    margin: { l: 50, r: 12, t: 28, b: 44 },
    font: { family: getComputedStyle(document.body).fontFamily, color: "#1b2530" },
    hovermode: "closest",
    // A finger that drags should scroll the page.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
  };
}

function coordinate(design, name) {
  const value = valueOf(design, name);
  return typeof value === "string" ? literal(value) : value;
}

function pointsOf(designs, more) {
  const line = (design, name) => literal(`${titleOf(name)}: ${readable(valueOf(design, name))}`);
  const head = (design) => (design.words ? `Design ${design.id}: ${literal(design.words)}` : "Baseline");
  return {
    type: "scatter",
    mode: "markers",
    x: designs.map((design) => coordinate(design, state.x)),
    y: designs.map((design) => coordinate(design, state.y)),
    customdata: designs.map((design) => design.id),
    hovertext: designs.map((d) => [head(d), line(d, state.y), line(d, state.x)].join("<br>")),
    hoverinfo: "text",
    ...more,
  };
}

function colouredTraces(designs) {
  const column = columns.get(state.colour);
  const look = (list) => ({
    size: list.map((design) => (design.role === "fuel" ? 6 : 9)),
    opacity: list.map((design) => (design.role === "fuel" ? 0.4 : 0.95)),
    line: { width: 0 },
  });
  const named = (option) => {
    const own = designs.filter((d) => (valueOf(d, state.colour) ?? NO_VALUE.name) === option.name);
    const isSwitch = ["yes", "no"].includes(option.name);
    const name = literal(isSwitch ? `${column.label}: ${option.name}` : option.name);
    return pointsOf(own, { name, marker: { ...look(own), color: option.colour, symbol: option.marker } });
  };
  if (column.options) return optionsOf(designs, state.colour).map(named);
  const known = designs.filter((design) => valueOf(design, state.colour) !== null);
  const [cmin, cmax] = extent(offered(), state.colour);
  const marker = {
    ...look(known),
    color: known.map((design) => valueOf(design, state.colour)),
    colorscale: VIRIDIS.map((colour, place) => [place / (VIRIDIS.length - 1), colour]),
    colorbar: { title: { text: literal(titleOf(state.colour)), side: "right" }, thickness: 12, outlinewidth: 0 },
    cmin,
    cmax,
  };
  return [pointsOf(known, { marker, showlegend: false }), named(NO_VALUE)];
}

/** Crosses from the 10th to the 90th percentile, for few enough designs to stay legible. */
function bandTrace(designs) {
  const band = (design, name) => {
    const ends = [10, 90].map((percentile) => columns.get(`uncertainty.p${percentile}.${name}`));
    return ends.map((end) => {
      const value = end ? design.values[end.place] : null;
      return value === null ? null : value / columns.get(name).divisor;
    });
  };
  const front = designs.filter((design) => design.role === "front");
  const every = Math.ceil(front.length / MOST_BANDS);
  const some = front.filter((design, place) => place % every === 0 || namesOf(design).length);
  const [x, y] = [[], []];
  for (const design of state.bands ? [...some, data.baseline] : []) {
    const [across, up] = [state.x, state.y].map((name) => coordinate(design, name));
    const [wide, tall] = [state.x, state.y].map((name) => band(design, name));
    if (wide[0] !== null) x.push(...wide, null), y.push(up, up, null);
    if (tall[0] !== null) x.push(across, across, null), y.push(...tall, null);
  }
  return { x, y, mode: "lines", name: "10-90 % band", hoverinfo: "skip", line: { color: "#a9b1b9", width: 1 } };
}

function drawScatter() {
  const designs = shown();
  const isPlaced = (design) => valueOf(design, state.x) !== null && valueOf(design, state.y) !== null;
  const traces = [
    bandTrace(designs),
    ...colouredTraces(designs),
    pointsOf([data.baseline].filter(isPlaced), { name: "baseline", marker: { symbol: "x", size: 13, color: "#000" } }),
    pointsOf(designs.filter((design) => design === state.chosen), {
      name: "chosen",
      hoverinfo: "skip",
      marker: { symbol: "circle-open", size: 18, color: "#000", line: { width: 2 } },
    }),
  ];
  const layout = layoutOf(titleOf(state.x), titleOf(state.y));
  layout.legend = { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", itemclick: false, itemdoubleclick: false, itemsizing: "constant" };
  layout.showlegend = true;
  layout.uirevision = `${state.x} ${state.y}`; // a zoom outlasts a click
  const left = { cheapest: -30, knee: 38, cleanest: 42 };
  layout.annotations = designs.filter((d) => namesOf(d).length && isPlaced(d)).map((design) => ({
    x: coordinate(design, state.x),
    y: coordinate(design, state.y),
    text: namesOf(design).join(", "),
    ax: left[namesOf(design)[0]],
    ay: namesOf(design)[0] === "cheapest" ? 26 : -26,
    arrowhead: 0,
    arrowwidth: 1,
    standoff: 5,
    bgcolor: "#ffffffcc",
  }));
  Plotly.react("scatter", traces.filter((trace) => trace.x.length), layout, PLOT_CONFIG);
}

function startCharts() {
  drawScatter();
  $("scatter").on("plotly_click", ({ points }) => {
    if (byId.has(points[0].customdata)) choose(byId.get(points[0].customdata));
  });
  views.designs.push(drawScatter);
  views.chosen.push(drawScatter);
  if ($("convergence")) {
    const [x, y] = ["evaluations", "hypervolume"].map((name) => data.convergence.map((step) => step[name]));
    const trace = { x, y, mode: "lines+markers", line: { color: "#0072b2" }, marker: { size: 4 } };
    Plotly.newPlot("convergence", [trace], layoutOf("Designs evaluated", "Hypervolume"), PLOT_CONFIG);
  }
  document.body.dataset.ready = "true";
}
