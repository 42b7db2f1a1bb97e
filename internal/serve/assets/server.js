// Asking the server. A reply is lines of JSON: any number of steps, then the result or the problem.

// Problem is why there is no result. Its key, if it has one, is that of the control to blame.
export class Problem extends Error {
  constructor({ message, key, assumption }) {
    super(message);
    this.key = key;
    this.scope = assumption ? "assumptions" : "reform";
  }
}

const gone = "the program no longer answers\nStart overlap serve again, and add to its new address all of this one from the # on.";

// ask returns a question's result. It throws a Problem, or whatever the signal was aborted with.
export async function ask(question, body, signal, onProgress = () => {}) {
  try {
    const response = await fetch(new URL(question, import.meta.url), { method: "POST", body: JSON.stringify(body), signal });
    if (!response.ok) {
      throw new Problem({ message: await response.text() });
    }
    for await (const line of lines(response.body)) {
      signal?.throwIfAborted();
      if (line.problem) {
        throw new Problem(line.problem);
      }
      if ("result" in line) {
        return line.result;
      }
      onProgress(line.progress);
    }
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof Problem) {
      throw error;
    }
  }
  throw new Problem({ message: gone });
}

async function* lines(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const parts = chunk.value.split("\n");
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop();
    yield* parts.map(part => JSON.parse(part));
  }
}
