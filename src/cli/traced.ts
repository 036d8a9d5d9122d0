import { PLAIN } from "../report/palette";
import { Tracer, type TraceSink } from "../report/trace-formats";
import { visible } from "../support/escapes";
import { EXIT, type Exit, type Session } from "./session";
import { TraceFile } from "./trace-file";

const FULL = 1 << 16;
/** JSON on standard error is held for longer, so that all but a large trace come after the messages. */
const FULL_JSON = 1 << 22;

/** Writes by size and not by the clock, so that a trace and the messages beside it always come in the same order. */
function inPieces(size: number, write: (text: string) => void): TraceSink {
  let held = "";
  const flush = () => {
    const text = held;
    held = "";
    if (text) write(text);
  };
  return {
    flush,
    write(text) {
      held += text;
      if (held.length > size) flush();
    },
  };
}

/** Runs work with a trace to a file, or else to standard error. */
export async function traced(
  session: Session,
  format: string,
  path: string | undefined,
  work: (tracer: Tracer) => Promise<Exit>,
): Promise<Exit> {
  const file = path === undefined ? undefined : new TraceFile(path, (text) => session.out(text));
  let isEmpty = true;
  const isDocument = !file && format === "json";
  const sink = inPieces(isDocument ? FULL_JSON : FULL, (text) => {
    isEmpty = false;
    if (file) file.write(text);
    else if (isDocument) session.errDocument(text);
    else session.err(text);
  });
  const tracer = new Tracer(format, file ? PLAIN : session.errPalette, sink);
  let exit: Exit;
  try {
    exit = await work(tracer);
    tracer.finish();
  } finally {
    session.endDocument();
  }
  const failsOverOld = exit === EXIT.failed && file?.replaces;
  const isKept = !isEmpty && !(failsOverOld && tracer.steps === 0);
  file?.close(isKept);
  if (failsOverOld && isKept)
    session.err(`${visible(path ?? "")}: replaced by the trace of this run, as far as it went\n`);
  return exit;
}
