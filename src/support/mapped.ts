/** As `map`, but each result is made when it is reached and is not kept. Can be gone through more than once. */
export function mapped<T, U>(items: Iterable<T>, change: (item: T) => U): Iterable<U> {
  return {
    *[Symbol.iterator]() {
      for (const item of items) yield change(item);
    },
  };
}
