/** What the process is busy with. Any layer may tell; only a command on a terminal listens. */

export interface ActivityListener {
  announce(doing: string, share?: number): void;
  pulse(): void;
}

let listener: ActivityListener | undefined;

export function listenToActivity(next: ActivityListener | undefined): void {
  listener = next;
}

/** Holds until the next announcement. `share` is how much is done, from 0 to 1. */
export function announce(doing: string, share?: number): void {
  listener?.announce(doing, share);
}

/** For work that can grow long on a small input: lets the listener notice that time has passed. */
export function pulse(): void {
  listener?.pulse();
}
