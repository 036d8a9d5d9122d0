import type { Limits } from "../../grammar/limits";
import type { Document } from "../document";
import { expand } from "../expand";
import type { Printed } from "../notation";
import { commentLines } from "./comments";
import { layOut } from "./layout";
import { rename } from "./rename";
import type { Style } from "./style";

/** The printer for a notation that the shared layout serves. */
export function printer(styleFor: (document: Document) => Style): (document: Document, limits: Limits) => Printed {
  return (document, limits) => {
    const style = styleFor(document);
    const text = layOut(rename(expand(document, style.support, limits), style), style);
    const comment = (words: string) =>
      commentLines({ mark: "", text: words, ownLine: true, blankAfter: false, start: 0, end: 0 }, style)[0];
    return { text, warnings: [], comment };
  };
}
