// The designs, what the reader has chosen, and the small tools that every view uses.
// A user's text enters the page as text nodes only.

const data = JSON.parse(document.getElementById("data").textContent);
const columns = new Map(data.columns.map((column, place) => [column.name, { ...column, place }]));
const byId = new Map(data.designs.map((design) => [design.id, design]));
const hasFront = data.designs.some((design) => design.role === "front");
const NO_VALUE = { name: "n/a", colour: "#999999", marker: "o" };
const VIRIDIS = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#d8e219"];

const state = {
  x: data.objectives[1],
  y: data.objectives[0],
  colour: data.colour,
  fuelFronts: true,
  bands: true,
  filters: new Map(), // column name -> { low, high } in shown units, or { excluded: Set }
  sort: null,
  chosen: byId.get(data.named.knee) ?? data.designs[0],
};
const views = { designs: [], chosen: [] }; // what to redraw when either changes

const $ = (id) => document.getElementById(id);
const redraw = () => views.designs.forEach((draw) => draw());

function choose(design) {
  state.chosen = design;
  views.chosen.forEach((draw) => draw());
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== null && value !== false) node.setAttribute(name, value);
  }
  node.append(...children.flat(2).filter((child) => child !== null && child !== false));
  return node;
}

const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** A design's value in the unit that the page shows, a name, or null for a blank. */
function valueOf(design, name) {
  const column = columns.get(name);
  const value = column ? design.values[column.place] : null;
  return typeof value === "number" ? value / (column.divisor ?? 1) : value;
}

function titleOf(name) {
  const { label, unit } = columns.get(name);
  return unit ? `${label} (${unit})` : label;
}

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

function readable(value, digits = 4) {
  if (typeof value !== "number") return value ?? "";
  const isLarge = Math.abs(value) >= 10 ** (digits - 1);
  return isLarge ? WHOLE.format(value) : String(Number(value.toPrecision(digits)));
}

const shortened = (text) => (text.length > 20 ? `${text.slice(0, 19)}…` : text);
const namesOf = (design) => Object.keys(data.named).filter((name) => data.named[name] === design.id);

/** The designs on offer, before any filter. */
function offered() {
  const roles = hasFront ? ["front", state.fuelFronts && "fuel"] : ["infeasible"];
  return data.designs.filter((design) => roles.includes(design.role));
}

/** Whether a design passes the filters on some columns, by default on all. */
function passes(design, names = state.filters.keys()) {
  for (const name of names) {
    const { low = null, high = null, excluded } = state.filters.get(name) ?? {};
    const value = valueOf(design, name);
    if (excluded) {
      if (excluded.has(value ?? NO_VALUE.name)) return false;
    } else if (low !== null || high !== null) {
      if (value === null || value < (low ?? -Infinity) || value > (high ?? Infinity)) return false;
    }
  }
  return true;
}

const shown = () => offered().filter((design) => passes(design));

function extent(designs, name) {
  const values = designs.map((design) => valueOf(design, name)).filter((value) => value !== null);
  return values.length ? [Math.min(...values), Math.max(...values)] : [0, 0];
}

/** The names that some of the designs have in a column, each with its colour and marker. */
function optionsOf(designs, name) {
  const held = new Set(designs.map((design) => valueOf(design, name) ?? NO_VALUE.name));
  return [...(columns.get(name).options ?? []), NO_VALUE].filter((option) => held.has(option.name));
}

/** A function that gives a design its colour and marker. */
function looks() {
  const { options } = columns.get(state.colour);
  const [low, high] = options ? [] : extent(offered(), state.colour);
  return (design) => {
    const value = valueOf(design, state.colour);
    if (value === null) return NO_VALUE;
    if (options) return options.find((option) => option.name === value);
    const place = ((value - low) / (high - low || 1)) * (VIRIDIS.length - 1);
    const [below, above] = [Math.floor, Math.ceil].map((round) => VIRIDIS[round(place)]);
    return { marker: "o", colour: `color-mix(in srgb, ${below}, ${above} ${(100 * (place % 1)).toFixed()}%)` };
  };
}

/** The objectives, then the variables that differ among the designs on offer. */
function leadingColumns() {
  const designs = offered();
  const differs = (name) => new Set(designs.map((design) => valueOf(design, name))).size > 1;
  return [...new Set([...data.objectives, ...data.groups.Variables.filter(differs)])];
}
