// The chosen design in full, beside the baseline.

function breakdownOf(total, parts) {
  const pair = [state.chosen, data.baseline];
  const { divisor } = columns.get(total);
  const amounts = (name) => pair.map((design) => design.values[columns.get(name).place]);
  const names = Object.keys(parts).filter((name) => amounts(name).some((value) => Math.abs(value) > 1e-9));
  const [low, high] = [Math.min, Math.max].map((end) => end(0, ...names.flatMap(amounts)));
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(Math.max(high / divisor, 1e-3))));
  const format = new Intl.NumberFormat("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const share = (value) => `${(100 * value) / (high - low || 1)}%`;
  const row = (label, name, isTotal) =>
    html("div", { class: isTotal ? "part total" : "part", "data-column": name },
      html("span", {}, label),
      amounts(name).map((value, place) => [
        html("span", { class: "track" }, !isTotal && html("span", {
          class: place ? "bar base" : "bar own",
          style: `margin-left: ${share(Math.min(value, 0) - low)}; width: ${share(Math.abs(value))}`,
        })),
        html("span", { class: "figure" }, value === null ? "–" : format.format(value / divisor)),
      ]),
    );
  return html("div", {}, html("h4", {}, titleOf(total)), names.map((name) => row(parts[name], name)), row("In all", total, true));
}

function particularsOf(groups) {
  const rows = groups.map(([heading, names]) => [
    heading && html("tr", { class: "group" }, html("th", { colspan: 3 }, heading)),
    names.map((name) => {
      const values = [state.chosen, data.baseline].map((design) => valueOf(design, name));
      return values.some((value) => value !== null) &&
        html("tr", { title: `${name}\n${columns.get(name).meaning}` }, html("th", { scope: "row" }, titleOf(name)), values.map((value) => html("td", {}, readable(value))));
    }),
  ].flat().filter(Boolean));
  const headings = ["", `design ${state.chosen.id}`, "baseline"].map((text) => html("th", { scope: "col" }, text));
  return html("div", { class: "scroll" }, html("table", { class: "numbers" }, html("thead", {}, html("tr", {}, headings)), html("tbody", {}, rows)));
}

function findings(heading, entries, otherwise) {
  const items = entries.map(([name, text]) => html("li", {}, html("code", {}, name), " ", text));
  if (!items.length && !otherwise) return [];
  return [html("h3", {}, heading), items.length ? html("ul", {}, items) : html("p", { class: "quiet" }, otherwise)];
}

function drawDesign() {
  const design = state.chosen;
  const place = { front: "On the front", fuel: "Behind the front", infeasible: "Not feasible" }[design.role];
  const price = design.eurPerTonne;
  const avoided = price === null || design.role === "infeasible" ? "" :
    ` Each tonne of CO2e avoided ${price < 0 ? "saves" : "costs"} ${readable(Math.abs(price), 2)} EUR.`;
  const broken = Object.entries(design.broken).map(([name, margin]) =>
    [name, `is broken by ${readable(-100 * margin, 2)} %. ${data.constraints[name]}`]);
  const binding = Object.entries(design.binding).map(([name, margin]) =>
    [name, `${margin < 5e-4 ? "is at its limit" : `has ${(100 * margin).toFixed(1)} % to spare`}. Beyond that: ${data.constraints[name]}`]);
  const { Variables, Totals, ...others } = data.groups;
  const rest = Object.entries(others).filter(([heading]) => !heading.endsWith("in parts"));
  const wasOpen = $("design").querySelector("details")?.open ?? false;
  $("design").replaceChildren(
    html("h2", {}, `Design ${design.id}: ${design.words}`),
    html("p", {}, `${[place, ...namesOf(design).map((name) => `the ${name}`)].join(", ")}.${avoided}`),
    html("div", { class: "columns" },
      particularsOf([["", Variables], ["", Totals]]),
      html("div", {},
        findings("Constraints that it breaks", broken),
        findings("Constraints that bind", binding, "No constraint lies within 1 % of its limit."),
        findings("Models outside their range", design.stretched.map((name) => [name, `– ${data.validity[name] ?? ""}`]), "None."),
        html("h3", {}, "Take it further"),
        html("pre", { id: "export" }, `wakefront export ${data.folder} --design ${design.id} --out design-${design.id}`),
      ),
    ),
    html("h3", {}, "In parts"),
    html("p", { class: "quiet" }, html("span", { class: "key own" }), ` design ${design.id}  `, html("span", { class: "key base" }), " baseline"),
    html("div", { class: "columns" }, Object.entries(data.breakdowns).map(([total, parts]) => breakdownOf(total, parts))),
    html("details", { open: wasOpen }, html("summary", {}, "All particulars"), particularsOf(rest)),
  );
}
