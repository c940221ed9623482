import { expect, test } from "vitest";
import { LruCache } from "./lru-cache";

function cacheOf(keys: string[], locked: string[] = []) {
  const evicted: string[] = [];
  const cache = new LruCache<{ key: string; bytes: number }>(
    (key) => locked.includes(key),
    ({ key }) => evicted.push(key),
  );
  for (const key of keys) cache.add(key, { key, bytes: 10 });
  return { cache, evicted };
}

test("the least recently used go first, and a peek is no use", () => {
  const { cache, evicted } = cacheOf(["a", "b", "c"]);
  cache.touch("a");
  cache.peek("b");
  expect(cache.trim(15)).toBe(true);
  expect([evicted, cache.bytes]).toEqual([["b", "c"], 10]);
});

test("locked entries stay, even past the budget", () => {
  const { cache, evicted } = cacheOf(["a", "b", "c"], ["a", "c"]);
  expect(cache.trim(10)).toBe(false);
  expect([evicted, cache.bytes]).toEqual([["b"], 20]);
});

test("replacing an entry frees the old one", () => {
  const { cache, evicted } = cacheOf(["a", "a"]);
  expect([evicted, cache.bytes, cache.size]).toEqual([["a"], 10, 1]);
});
