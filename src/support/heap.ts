/** A priority queue that gives the value of least rank first, and of equal ranks the one added first. */
export class Heap<T> {
  private readonly entries: { rank: number; order: number; value: T }[] = [];
  private added = 0;

  add(rank: number, value: T): void {
    let at = this.entries.push({ rank, order: this.added++, value }) - 1;
    while (at > 0 && this.lift(at, (at - 1) >> 1)) at = (at - 1) >> 1;
  }

  /** Takes values until none is left, those added meanwhile included. */
  *drain(): Generator<[rank: number, value: T]> {
    const { entries } = this;
    for (let last = entries.pop(); last; last = entries.pop()) {
      const first = entries[0] ?? last;
      if (entries.length > 0) entries[0] = last;
      for (let at = 0, child = 1; child < entries.length; at = child, child = 2 * child + 1) {
        if (child + 1 < entries.length && this.precedes(child + 1, child)) child++;
        if (!this.lift(child, at)) break;
      }
      yield [first.rank, first.value];
    }
  }

  private precedes(a: number, b: number): boolean {
    return (this.entries[a].rank - this.entries[b].rank || this.entries[a].order - this.entries[b].order) < 0;
  }

  private lift(child: number, parent: number): boolean {
    if (!this.precedes(child, parent)) return false;
    [this.entries[child], this.entries[parent]] = [this.entries[parent], this.entries[child]];
    return true;
  }
}
