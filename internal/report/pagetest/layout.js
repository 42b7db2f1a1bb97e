// Lists what is clipped, overlaps or is too wide, at the present width and medium.
(() => {
  const faults = [];
  const printing = matchMedia("print").matches;
  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) {
    faults.push(`the page is too wide for ${printing ? "A4" : "the window"}`);
  }
  if (printing) {
    return faults; // a chart only scales, so one look at its labels is enough
  }
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  for (const svg of document.querySelectorAll("figure svg")) {
    const chart = `chart "${svg.querySelector("title")?.textContent}"`;
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
    labels.forEach(([text, box], i) => {
      if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) {
        faults.push(`${chart}: "${text}" is clipped`);
      }
      for (const [other] of labels.slice(0, i).filter(([, otherBox]) => overlap(box, otherBox))) {
        faults.push(`${chart}: "${text}" overlaps "${other}"`);
      }
    });
  }
  return faults;
})()
