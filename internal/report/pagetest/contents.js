// Gives the fields of a Page.
(() => {
  const all = selector => [...document.querySelectorAll(selector)];
  const title = svg => svg.querySelector("title")?.textContent ?? "";
  const charts = all("figure svg").filter(svg => svg.getBoundingClientRect().height > 0);
  return {
    charts: charts.map(title),
    empty: charts.filter(svg => !svg.querySelector("polyline, polygon")).map(title),
    tables: all("section.table").map(table => table.querySelector("h3")?.textContent ?? ""),
    text: document.body.innerText,
  };
})()
