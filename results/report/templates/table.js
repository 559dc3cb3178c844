// The sortable table of the designs that pass the filters.

function sorted(designs) {
  if (!state.sort) return designs;
  const { name, sign } = state.sort;
  const key = (design) => (name === "id" ? design.id : valueOf(design, name));
  return [...designs].sort((first, second) => {
    const [a, b] = [key(first), key(second)];
    return a === null || b === null ? (a === null) - (b === null) : sign * ((a > b) - (a < b));
  });
}

function headingOf(name) {
  const sign = state.sort?.name === name ? state.sort.sign : 0;
  const sort = () => {
    state.sort = { name, sign: sign > 0 ? -1 : 1 };
    drawTable();
    $("designs").querySelector("[aria-sort] button").focus();
  };
  return html("th", { scope: "col", "data-column": name, "aria-sort": sign ? (sign > 0 ? "ascending" : "descending") : null },
    html("button", { type: "button", onclick: sort }, name === "id" ? "Design" : titleOf(name)),
  );
}

function drawTable() {
  const names = [...new Set([...leadingColumns(), state.x, state.y, state.colour, ...state.filters.keys()])];
  const rows = sorted(shown()).map((design) =>
    html("tr", {
      class: design.role,
      "data-id": design.id,
      tabindex: 0,
      onclick: () => choose(design),
      onkeydown: ({ key }) => key === "Enter" && choose(design),
    },
      html("th", { scope: "row" }, [design.id, ...namesOf(design)].join(" · ")),
      names.map((name) => html("td", {}, readable(valueOf(design, name)))),
    ),
  );
  $("designs").tHead.replaceChildren(html("tr", {}, ["id", ...names].map(headingOf)));
  $("designs").tBodies[0].replaceChildren(...rows);
  markChosenRow();
}

function markChosenRow() {
  const [table, frame] = [$("designs"), $("designs").parentElement];
  table.querySelector(".chosen")?.classList.remove("chosen");
  const row = table.querySelector(`[data-id="${state.chosen.id}"]`);
  row?.classList.add("chosen");
  return { row, frame };
}

function revealChosenRow() {
  const { row, frame } = markChosenRow();
  const offset = row ? row.offsetTop - frame.scrollTop : 0;
  if (row && (offset < $("designs").tHead.offsetHeight || offset > frame.clientHeight - row.offsetHeight)) {
    frame.scrollTop = row.offsetTop - frame.clientHeight / 2;
  }
}
