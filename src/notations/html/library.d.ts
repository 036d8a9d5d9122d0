/** The part of the library that is used here. It ships no types. */
declare module "@prantlf/railroad-diagrams" {
  export interface Part {
    readonly width: number;
    toString(): string;
  }
  export const Diagram: new (...items: Part[]) => Part;
  export const Sequence: new (...items: Part[]) => Part;
  export const Stack: new (...items: Part[]) => Part;
  export const Choice: new (straight: number, ...items: Part[]) => Part;
  export const Optional: new (item: Part) => Part;
  export const OneOrMore: new (item: Part, label?: Part) => Part;
  export const Group: new (item: Part, label: string) => Part;
  export const Terminal: new (text: string) => Part;
  export const NonTerminal: new (text: string, options?: { href?: string }) => Part;
  export const Comment: new (text: string) => Part;
  export const Skip: new () => Part;
}
