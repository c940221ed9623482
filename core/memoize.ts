/** Remembers results for as long as the returned function lives. On reaching `limit` of them, it starts afresh. */
export function memoize<Key, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
  limit = 2 ** 22,
): (key: Key, ...rest: Rest) => Value {
  const known = new Map<Key, Value>();
  return (key, ...rest) => {
    const found = known.get(key);
    if (found !== undefined) return found;
    const value = compute(key, ...rest);
    if (known.size >= limit) known.clear();
    known.set(key, value);
    return value;
  };
}
