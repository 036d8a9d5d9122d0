/** The index of the last of some ascending numbers that is at most `value`, or -1. */
export function floorIndex(ascending: ArrayLike<number>, value: number): number {
  let [low, high] = [-1, ascending.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
