import type { XmlDocument, XmlElement } from "@rgrove/parse-xml";
import { lazy } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { reserveMemory } from "../../support/memory";
import type { Span } from "../../support/source";
import { NOWHERE } from "../../support/source";

const library = lazy((): typeof import("@rgrove/parse-xml") => require("@rgrove/parse-xml"));

/** The most that the trees take, which is for a run of empty elements. */
const BYTES_PER_CHARACTER = 120;

export interface Element extends Span {
  readonly name: string;
  readonly children: Element[];
  text: string;
  end: number;
}

function parsed(text: string): XmlDocument {
  const { parseXml: parse, XmlError } = library();
  reserveMemory(BYTES_PER_CHARACTER * text.length);
  try {
    return parse(text, { includeOffsets: true, preserveComments: true });
  } catch (error) {
    if (error instanceof RangeError)
      throw new Refusal({ message: "the elements nest too deeply for a JFLAP file", span: NOWHERE });
    if (!(error instanceof XmlError)) throw error;
    const start = [...text].slice(0, error.pos).join("").length;
    const what = error.message.split(" (line ")[0];
    const isEntity = what.startsWith("Named entity");
    throw new Refusal({
      message: isEntity ? "this entity is not one of XML's own, and is not expanded" : `this is not valid XML: ${what}`,
      span: { start, end: start },
      help: isEntity ? "write the text that it stands for" : undefined,
    });
  }
}

/** The root element and the comments. No DOCTYPE is read, so only XML's own entities have a meaning. */
export function parseXml(text: string): { root: Element; comments: Span[] } {
  const { XmlComment, XmlElement, XmlText } = library();
  const top: Element = { name: "", children: [], text: "", start: 0, end: 0 };
  const comments: Span[] = [];
  const pending: [XmlDocument | XmlElement, Element][] = [[parsed(text), top]];
  for (const [node, made] of pending) {
    for (const child of node.children) {
      const { start, end } = child;
      if (child instanceof XmlText) made.text += child.text;
      else if (child instanceof XmlComment) comments.push({ start, end });
      else if (child instanceof XmlElement) {
        const element = { name: child.name, children: [], text: "", start, end };
        made.children.push(element);
        pending.push([child, element]);
      }
    }
  }
  return { root: top.children[0], comments: comments.sort((a, b) => a.start - b.start) };
}
