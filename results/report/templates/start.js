// Draw everything that needs no plotly.

startControls();
views.designs.push(drawParallel, drawTable);
views.chosen.push(drawParallel, revealChosenRow, drawDesign);
redraw();
drawDesign();

for (const link of document.querySelectorAll("[data-design]")) {
  const design = byId.get(Number(link.dataset.design));
  if (design) link.onclick = () => choose(design);
  else link.removeAttribute("href");
}
addEventListener("resize", drawParallel);

// Paper cannot be unfolded, and plotly must be told the width of the sheet.
const PAPER_WIDTH = 680;
let folded = [];
function fitCharts(width) {
  for (const chart of document.querySelectorAll(".js-plotly-plot")) Plotly.relayout(chart, { width, autosize: !width });
}
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  folded.forEach((details) => (details.open = true));
  fitCharts(PAPER_WIDTH);
});
addEventListener("afterprint", () => {
  folded.forEach((details) => (details.open = false));
  fitCharts(null);
});
