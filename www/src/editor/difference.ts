/**
 * The one replacement that makes `wanted` of `old`, and leaves their common beginning and end
 * alone.
 */
export function difference(
  old: string,
  wanted: string,
): { from: number; to: number; insert: string } {
  const shortest = Math.min(old.length, wanted.length);
  let head = 0;
  while (head < shortest && old[head] === wanted[head]) head++;
  let tail = 0;
  while (head + tail < shortest && old[old.length - 1 - tail] === wanted[wanted.length - 1 - tail])
    tail++;
  return { from: head, to: old.length - tail, insert: wanted.slice(head, wanted.length - tail) };
}
