type Paint = (text: string) => string;

export type Palette = Readonly<Record<"bad" | "warning" | "good" | "accent" | "bold" | "dim", Paint>>;

const same: Paint = (text) => text;
export const PLAIN: Palette = { bad: same, warning: same, good: same, accent: same, bold: same, dim: same };

export async function colours(): Promise<Palette> {
  const { Chalk } = await import("chalk");
  const { red, yellow, green, cyan, bold, dim } = new Chalk({ level: 1 });
  return { bad: red, warning: yellow, good: green, accent: cyan, bold, dim };
}
