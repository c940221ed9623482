import { afterEach, expect, test, vi } from "vitest";
import { presenceSchema } from "@/core/live/presence";
import { RoomAwareness } from "./room-awareness";

afterEach(() => vi.useRealTimers());

test("in a crowd, cursors wait and arrive in their last place, and anything else goes ahead of them", () => {
  vi.useFakeTimers();
  const sent = [];
  const awareness = new RoomAwareness(presenceSchema, {
    toClients: (entries) => sent.push(...entries.map(({ clientId, state }) => [clientId, JSON.parse(state)?.cursor])),
    toServers: () => {},
  });
  const people = Array.from({ length: 50 }, (_, id) => ({ access: { user: { id: `${id}` } } }));
  let clock = 0;
  const say = (clientId, state) =>
    awareness.receive(people[clientId] as never, [
      { clientId, clock: ++clock, state: Buffer.from(JSON.stringify(state)) },
    ]);
  const sentAfter = (ms) => {
    vi.advanceTimersByTime(ms);
    return sent.splice(0);
  };
  for (const clientId of people.keys()) say(clientId, {});
  expect(sentAfter(20)).toHaveLength(50);

  for (const clientId of [0, 1, 2]) say(clientId, { cursor: [1, 0, 0] });
  say(0, { cursor: [2, 0, 0] });
  say(1, { cursor: [3, 0, 0], date: 5 });
  awareness.leave(people[2] as never);
  expect(sentAfter(20)).toEqual([
    [1, [3, 0, 0]],
    [2, undefined],
  ]);
  expect(sentAfter(250)).toEqual([[0, [2, 0, 0]]]);
});
