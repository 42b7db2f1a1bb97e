// Saving the reform, the workbook, the report or a chart.

import { byId, element } from "./dom.js";
import { ask } from "./server.js";
import { errand, isFresh } from "./solver.js";
import { question } from "./state.js";

// download saves what is wanted of the state as it stands. A chart of one life needs its person.
export function download(wanted, person) {
  if (!isFresh()) {
    return;
  }
  errand("Writing the file", byId("bar-message"), async (signal, onProgress) => {
    const file = await ask("download", { state: question(), wanted, person }, signal, onProgress);
    const bytes = Uint8Array.from(atob(file.content), letter => letter.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    element("a", { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}

for (const kind of ["reform", "workbook", "report"]) {
  byId(`download-${kind}`).onclick = () => download({ kind });
}
