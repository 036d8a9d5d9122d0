import { lazy } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import type { Span } from "../../support/source";

const library = lazy((): typeof import("saxes") => require("saxes"));

export interface Element extends Span {
  readonly name: string;
  readonly children: Element[];
  text: string;
  end: number;
}

/** The root element and the comments. No DOCTYPE is read, so only XML's own entities have a meaning. */
export function parseXml(text: string): { root: Element; comments: Span[] } {
  const parser = new (library().SaxesParser)();
  const top: Element = { name: "", children: [], text: "", start: 0, end: 0 };
  const open = [top];
  const comments: Span[] = [];
  const addText = (part: string) => {
    open[open.length - 1].text += part;
  };
  parser.on("error", ({ message }) => {
    const what = message.replace(/^\d+:\d+: |\.$/g, "");
    const isEntity = what === "undefined entity";
    const end = Math.min(parser.position, text.length);
    throw new Refusal({
      message: isEntity ? "this entity is not one of XML's own, and is not expanded" : `this is not valid XML: ${what}`,
      span: { start: Math.max(0, isEntity ? text.lastIndexOf("&", end - 1) : end - 1), end },
      help: isEntity ? "write the text that it stands for" : undefined,
    });
  });
  parser.on("opentag", ({ name }) => {
    const element = { name, children: [], text: "", start: text.lastIndexOf("<", parser.position - 1), end: 0 };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => {
    (open.pop() ?? top).end = parser.position;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("comment", () =>
    comments.push({ start: text.lastIndexOf("<!--", parser.position - 4), end: parser.position }),
  );
  parser.write(text).close();
  return { root: top.children[0], comments };
}
