import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 5;

/** Lets long work give the event loop back. */
export class TimeSlices {
  private endsMs = performance.now() + SLICE_MS;

  get isOver(): boolean {
    return performance.now() >= this.endsMs;
  }

  async next(): Promise<void> {
    await setImmediate();
    this.endsMs = performance.now() + SLICE_MS;
  }
}
