import { setTimeout as sleep } from "node:timers/promises";
import { socketWith } from "./clients";

/** One client's way to the server, which can hold messages back. What is held when a socket closes is lost. */
export function unreliableNetwork(cookie: string) {
  const held = { send: [] as (() => void)[], receive: [] as (() => void)[] };
  let isHolding = false;
  const pass = (direction: keyof typeof held, deliver: () => void) =>
    isHolding ? held[direction].push(deliver) : deliver();

  class Socket extends socketWith(cookie) {
    send(data) {
      pass("send", () => this.readyState === this.OPEN && super.send(data));
    }

    emit(event, ...details) {
      if (event !== "message") return super.emit(event, ...details);
      pass("receive", () => super.emit(event, ...details));
      return true;
    }
  }

  return {
    Socket,
    hold() {
      isHolding = true;
    },
    /** The pause lets the server answer, which makes for more varied orders. No result depends on it. */
    async deliver(direction: keyof typeof held, count: number) {
      for (const deliver of held[direction].splice(0, count)) deliver();
      await sleep(8);
    },
    heal() {
      for (const deliver of held.send.splice(0)) deliver();
      isHolding = false;
      for (const deliver of held.receive.splice(0)) deliver();
    },
  };
}
