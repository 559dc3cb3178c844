startControls();
views.designs.push(drawScatter, drawChoice, drawParallel, drawTable);
views.chosen.push(drawScatter, drawChoice, drawParallel, revealChosenRow, drawDesign);
redraw();
drawDesign();
drawConvergence();

for (const link of document.querySelectorAll("[data-design]")) {
  const design = byId.get(Number(link.dataset.design));
  if (design) link.onclick = () => choose(design);
  else link.removeAttribute("href");
}
addEventListener("resize", () => [drawScatter, drawParallel, drawConvergence].forEach((draw) => draw()));
