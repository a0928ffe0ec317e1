/** Node pools smaller buffers itself, and larger ones are not worth holding on to. */
const MIN_BYTES = 4 * 1_024;
const MAX_BYTES = 1_024 * 1_024;
const MAX_SPARE = 32;

const spare: ArrayBufferLike[] = [];
const lent = new WeakSet<Buffer>();

/** Uninitialised, like `Buffer.allocUnsafe`. A new buffer for each answer would keep V8 collecting the whole heap. */
export function borrowBuffer(size: number): Buffer {
  if (size < MIN_BYTES || size > MAX_BYTES) return Buffer.allocUnsafe(size);
  let memory = spare.pop();
  // With room, so that it also fits the next caller's answer.
  if (!memory || memory.byteLength < size) memory = new ArrayBuffer(Math.ceil(size * 1.25));
  const buffer = Buffer.from(memory, 0, size);
  lent.add(buffer);
  return buffer;
}

/** Only once nothing will read it again. A buffer that was not borrowed is left alone; one never returned is collected. */
export function returnBuffer(buffer: Buffer): void {
  if (lent.delete(buffer) && spare.length < MAX_SPARE) spare.push(buffer.buffer);
}
