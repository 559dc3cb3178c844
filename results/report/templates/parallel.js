// Parallel coordinates, whose axes are filters too.

const AXIS = { top: 62, bottom: 272, blank: 296, height: 308, leastGap: 92 };

/** Where a column's values lie along its axis, and the ticks. */
function scaleOf(name, designs) {
  const at = (share) => AXIS.bottom - share * (AXIS.bottom - AXIS.top);
  if (columns.get(name).options) {
    const names = optionsOf(designs, name).map((option) => option.name).filter((n) => n !== NO_VALUE.name);
    const place = (value) => at((names.indexOf(value) + 0.5) / names.length);
    return { place, ticks: names };
  }
  const [low, high] = extent(designs, name);
  return {
    place: (value) => at(high > low ? (value - low) / (high - low) : 0.5),
    value: (y) => low + ((AXIS.bottom - y) / (AXIS.bottom - AXIS.top)) * (high - low),
    ticks: [...new Set([low, (low + high) / 2, high])],
  };
}

/** Dragging along an axis sets its filter, and a click clears it. */
function gripOf(name, scale, brush) {
  const heightOf = (event) => event.clientY - $("parallel").getBoundingClientRect().top;
  const span = (event) => [start, heightOf(event)].sort((a, b) => a - b);
  let start = null;
  return svg("rect", {
    class: "grip",
    "data-column": name,
    x: -12,
    width: 24,
    y: AXIS.top - 8,
    height: AXIS.bottom - AXIS.top + 16,
    onpointerdown: (event) => {
      start = heightOf(event);
      event.target.setPointerCapture(event.pointerId);
    },
    onpointermove: (event) => {
      if (start === null) return;
      const [top, bottom] = span(event);
      filled(brush, { y: top, height: bottom - top }, []);
    },
    onpointercancel: drawParallel,
    onpointerup: (event) => {
      if (start === null) return;
      const [top, bottom] = span(event);
      if (bottom - top < 4) return setFilter(name, null);
      if (scale.value) {
        const [low, high] = [bottom, top].map((y) => Number(scale.value(y).toPrecision(5)));
        return setFilter(name, { low, high });
      }
      const outside = scale.ticks.filter((tick) => scale.place(tick) < top || scale.place(tick) > bottom);
      return setFilter(name, { excluded: new Set([...outside, NO_VALUE.name]) });
    },
  });
}

function axisOf(name, scale, x, hasBlank) {
  const brush = svg("rect", { class: "brush", x: -7, width: 14, height: 0 });
  const { low = null, high = null } = state.filters.get(name) ?? {};
  if (low !== null || high !== null) {
    const within = (y) => Math.min(Math.max(y, AXIS.top), AXIS.bottom);
    const top = high === null ? AXIS.top : within(scale.place(high));
    const bottom = low === null ? AXIS.bottom : within(scale.place(low));
    filled(brush, { y: top, height: Math.max(bottom - top, 0) }, []);
  }
  const lines = titleOf(name).match(/\(.*\)|\S.{0,13}(?= |$)|\S+/g).slice(0, 4);
  return svg("g", { transform: `translate(${x} 0)` },
    svg("line", { y1: AXIS.top, y2: AXIS.bottom, stroke: "#55616d" }),
    brush,
    lines.map((text, row) => svg("text", { class: "title", y: AXIS.top - 4 - 12 * (lines.length - row) }, shortened(text))),
    scale.ticks.map((tick) => svg("text", { y: scale.place(tick) + 4 }, shortened(readable(tick, 3)))),
    hasBlank && svg("text", { y: AXIS.blank + 4 }, NO_VALUE.name),
    gripOf(name, scale, brush),
  );
}

function drawParallel() {
  const designs = offered();
  const all = [...designs, data.baseline];
  const names = [...new Set([...leadingColumns(), ...state.filters.keys()])];
  const gap = Math.max($("parallel").clientWidth / names.length, AXIS.leastGap);
  const scales = names.map((name) => scaleOf(name, all));
  const lookOf = looks();
  const line = (design, kind, more = {}) => {
    const points = names.map((name, place) => {
      const value = valueOf(design, name);
      return `${(place + 0.5) * gap},${value === null ? AXIS.blank : scales[place].place(value)}`;
    });
    return svg("polyline", { class: `line ${kind}`, points: points.join(" "), ...more });
  };
  const width = Math.floor(gap * names.length);
  $("parallel").replaceChildren(
    svg("svg", { class: "chart", width, height: AXIS.height, viewBox: `0 0 ${width} ${AXIS.height}`, role: "img", "aria-label": "Parallel coordinates; the baseline is dashed" },
      designs.filter((design) => !passes(design)).map((design) => line(design, "out")),
      shown().reverse().map((d) => line(d, d.role, { stroke: lookOf(d).colour, onclick: () => choose(d) })),
      line(data.baseline, "baseline"),
      designs.includes(state.chosen) && line(state.chosen, "chosen"),
      names.map((name, place) =>
        axisOf(name, scales[place], (place + 0.5) * gap, all.some((d) => valueOf(d, name) === null)),
      ),
    ),
  );
}
