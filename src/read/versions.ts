/** Chooses among the versions of a rule, in a file that holds more than one draft. */

import type { Warning } from "../document/document";
import { cached } from "../support/collections";
import { plural } from "../support/wording";
import type { Definition } from "../syntax/assemble";
import type { Conventions } from "../syntax/conventions";

interface Chosen {
  /** In the order in which their heads first stand, so that the first rule stays first. */
  readonly definitions: Definition[];
  readonly warnings: Warning[];
  /** Where the first rule comes again, if its first version is dropped. No start stands above that. */
  readonly from?: number;
}

/** Definitions of one head that follow each other are one version. */
export function chooseVersions(written: Definition[], which: Conventions["repeats"]): Chosen {
  if (which === "join") return { definitions: written, warnings: [] };
  const versions = new Map<string, Definition[][]>();
  written.forEach((each, at) => {
    const own = cached(versions, each.head.text, () => []);
    if (written[at - 1]?.head.text === each.head.text) own[own.length - 1].push(each);
    else own.push([each]);
  });
  const definitions = [...versions.values()].flatMap((own) => own[which === "first" ? 0 : own.length - 1]);
  const kept = new Set(definitions);
  const spans = written.filter((each) => !kept.has(each)).map(({ head: { start, end } }) => ({ start, end }));
  if (spans.length === 0) return { definitions, warnings: [] };
  const others = which === "first" ? "later" : "earlier";
  const message = `${plural(spans.length, `${others} definition`)} of the same rules ${spans.length > 1 ? "are" : "is"} dropped`;
  const lost = `the ${others} versions of its rules`;
  const from = which === "last" ? versions.get(written[0].head.text)?.[1]?.[0].start : undefined;
  return { definitions, from, warnings: [{ message, span: spans[0], spans, lost, ifPrinted: true }] };
}
