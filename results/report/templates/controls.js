// The menus and the filters.

function fillMenu(menu, prompt) {
  const groups = Object.entries(data.groups).map(([label, names]) =>
    html("optgroup", { label }, names.map((name) => html("option", { value: name }, titleOf(name)))),
  );
  menu.append(...(prompt ? [html("option", { value: "" }, prompt)] : []), ...groups);
}

function setFilter(name, filter) {
  if (filter) state.filters.set(name, filter);
  else state.filters.delete(name);
  drawFilters();
  redraw();
}

function rangeFields(name, filter) {
  const ends = extent(offered(), name);
  return ["low", "high"].map((end, place) =>
    html("label", {}, place ? "to " : "from ", html("input", {
      type: "number",
      step: "any",
      name: end,
      value: filter[end],
      placeholder: readable(ends[place]),
      oninput: ({ target }) => {
        filter[end] = target.value === "" ? null : Number(target.value);
        redraw();
      },
    })),
  );
}

function optionFields(name, { excluded }) {
  return optionsOf(offered(), name).map((option) =>
    html("label", {}, html("input", {
      type: "checkbox",
      checked: !excluded.has(option.name),
      onchange: () => {
        if (!excluded.delete(option.name)) excluded.add(option.name);
        redraw();
      },
    }), " ", option.name),
  );
}

function drawFilters() {
  const rows = [...state.filters].map(([name, filter]) =>
    html("div", { class: "filter", "data-column": name },
      html("b", {}, titleOf(name)),
      (filter.excluded ? optionFields : rangeFields)(name, filter),
      html("button", { type: "button", onclick: () => setFilter(name, null) }, "Remove"),
    ),
  );
  $("filters").replaceChildren(...rows);
  $("reset").hidden = !rows.length;
}

function drawCount() {
  const kinds = { front: "on the front", fuel: "behind it, on their fuel's own front", infeasible: "that are not feasible" };
  const [all, left] = [offered(), shown()];
  const counts = Object.entries(kinds).flatMap(([role, words]) => {
    const [kept, total] = [left, all].map((list) => list.filter((d) => d.role === role).length);
    return total ? [`${kept === total ? total : `${kept} of ${total}`} designs ${words}`] : [];
  });
  $("count").textContent = `${counts.join("; ")}.`;
}

function startControls() {
  for (const id of ["x", "y", "colour"]) {
    fillMenu($(id));
    $(id).value = state[id];
    $(id).onchange = () => {
      state[id] = $(id).value;
      redraw();
    };
  }
  for (const [id, setting] of [["fuel-fronts", "fuelFronts"], ["bands", "bands"]]) {
    $(id).checked = state[setting];
    $(id).onchange = () => {
      state[setting] = $(id).checked;
      drawFilters();
      redraw();
    };
  }
  fillMenu($("add-filter"), "Add a filter…");
  $("add-filter").onchange = ({ target }) => {
    const name = target.value;
    target.value = "";
    if (!name || state.filters.has(name)) return;
    setFilter(name, columns.get(name).options ? { excluded: new Set() } : { low: null, high: null });
  };
  $("reset").onclick = () => {
    state.filters.clear();
    drawFilters();
    redraw();
  };
  views.designs.push(drawCount);
}
