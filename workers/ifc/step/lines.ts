const BLOCK = 1024;
const [LINE_FEED, RETURN] = [10, 13];

/** Gives the line, from 1, of a place in the file. No part of the file is read through twice. */
export function lineFinder(bytes: Uint8Array): (offset: number) => number {
  function endsBetween(from: number, to: number): number {
    let ends = 0;
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED)) ends++;
    }
    return ends;
  }
  const firstLines = [1];
  return (offset) => {
    const block = Math.floor(offset / BLOCK);
    for (let next = firstLines.length; next <= block; next++) {
      firstLines.push(firstLines[next - 1] + endsBetween((next - 1) * BLOCK, next * BLOCK));
    }
    return firstLines[block] + endsBetween(block * BLOCK, offset);
  };
}
