/** Runs the work of each key one at a time, in the order of asking. Waiting here costs no database connection. */
export class Queues {
  private readonly lasts = new Map<string, Promise<unknown>>();

  async run<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const result = (this.lasts.get(key) ?? Promise.resolve()).then(work, work);
    this.lasts.set(key, result);
    try {
      return await result;
    } finally {
      if (this.lasts.get(key) === result) this.lasts.delete(key);
    }
  }
}
