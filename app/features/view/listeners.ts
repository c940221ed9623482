/** One kind of event, for what changes too often to be React state. */
export class Listeners<Event = void> {
  private readonly listeners = new Set<(event: Event) => void>();

  get isEmpty(): boolean {
    return this.listeners.size === 0;
  }

  /** Returns the function that stops listening. */
  readonly add = (listener: (event: Event) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly emit = (event: Event): void => {
    for (const listener of this.listeners) listener(event);
  };
}
