export const MB = 1_000_000;
export const many = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("");
export const fill = (unit, bytes = 10 * MB) => unit.repeat(bytes / unit.length);
export const nest = (open, inner, close, depth = 1e5) => open.repeat(depth) + inner + close.repeat(depth);
