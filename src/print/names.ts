import { spellOut } from "../grammar/names";

/** The nearest name of ASCII letters and digits with a joiner between its words: `S'` is `S_prime`. */
export function asciiName(name: string, joiner: string): string {
  const bare = name.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
  const spell = (part: string) => {
    if (/[A-Za-z\d]/.test(part)) return part;
    if (part === "'") return "prime";
    return part > "~" ? `u${part.codePointAt(0)?.toString(16)}` : spellOut(part);
  };
  const words = (bare.match(/[A-Za-z\d]+|[^\s_.-]/gu) ?? [...bare]).map(spell);
  return [...(/^[A-Za-z]/.test(words[0] ?? "") ? [] : ["r"]), ...words].join(joiner);
}

/** A `legalName` for a notation whose names match a pattern. */
export function namesLike(legal: RegExp, joiner: string, isReserved?: (name: string) => boolean) {
  return (name: string): string => {
    const nearest = legal.test(name) ? name : asciiName(name, joiner);
    return isReserved?.(nearest) ? `${nearest}${joiner}rule` : nearest;
  };
}
