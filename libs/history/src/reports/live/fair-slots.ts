/** Places that clients share. A client takes one only while it holds fewer than are free, so none can take them all. */
export class FairSlots {
  private readonly holders: string[] = [];
  /** The client that was served longest ago comes first. */
  private readonly waiting = new Map<string, (() => void)[]>();

  constructor(private readonly count: number) {}

  hasRoomFor(client: string): boolean {
    return this.holders.filter((holder) => holder === client).length < this.count - this.holders.length;
  }

  /** Where there is no room it waits, and clients take turns. */
  async run<Result>(client: string, work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.set(client, [...(this.waiting.get(client) ?? []), start]);
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.holders.splice(this.holders.indexOf(client), 1);
      this.admit();
    }
  }

  private admit(): void {
    for (const [client, [start, ...others]] of this.waiting) {
      if (!this.hasRoomFor(client)) continue;
      this.holders.push(client);
      this.waiting.delete(client);
      if (others.length > 0) this.waiting.set(client, others);
      start?.();
    }
  }
}
