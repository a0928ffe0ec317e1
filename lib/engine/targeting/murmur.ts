/**
 * MurmurHash3 x86 32-bit of `prefix + text`, with the prefix hashed once. A library would join and rehash
 * both on every check. As in Unleash's Node SDK and server, each UTF-16 unit gives its low byte.
 */
export class PrefixedHash {
  private readonly state: number;
  private readonly tail: number;
  private readonly length: number;

  constructor(prefix: string, seed: number) {
    let state = seed | 0;
    let tail = 0;
    for (let index = 0; index < prefix.length; index++) {
      tail |= (prefix.charCodeAt(index) & 0xff) << ((index & 3) << 3);
      if ((index & 3) === 3) {
        state = mix(state, tail);
        tail = 0;
      }
    }
    this.state = state;
    this.tail = tail;
    this.length = prefix.length;
  }

  /** From 1 to `size`. */
  bucket(text: string, size: number): number {
    let state =
      (text === encoded?.text ? this.absorbEncoded(encoded) : this.absorb(text)) ^
      (this.length + text.length);
    state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
    const hash = (state ^ (state >>> 16)) >>> 0;
    // With both sides and the result known to be 32 bits, V8 divides integers instead of floats.
    return (size > 0xffffffff ? hash : (hash % (size >>> 0)) >>> 0) + 1;
  }

  private absorb(text: string): number {
    let state = this.state;
    let tail = this.tail;
    let shift = (this.length & 3) << 3;
    for (let index = 0; index < text.length; index++) {
      tail |= (text.charCodeAt(index) & 0xff) << shift;
      shift += 8;
      if (shift === 32) {
        state = mix(state, tail);
        tail = 0;
        shift = 0;
      }
    }
    return state ^ scramble(tail);
  }

  private absorbEncoded({ text, blocks }: Encoded): number {
    const offset = this.length & 3;
    const own = blocks[offset] as number[];
    const whole = (offset + text.length) >> 2;
    let state = this.state;
    let block = this.tail | (own[0] as number);
    for (let index = 1; index <= whole; index++) {
      state = mix(state, block);
      block = own[index] as number;
    }
    return state ^ scramble(block);
  }
}

interface Encoded {
  text: string;
  /** Its blocks of four bytes, for each of the four places in a block at which a prefix can end. */
  blocks: number[][];
}

let encoded: Encoded | undefined;

/** Encodes a text that is about to be hashed with many prefixes. It only saves time: no bucket depends on it. */
export function expectToHash(text: string | undefined): void {
  encoded = text === undefined ? undefined : { text, blocks: [0, 1, 2, 3].map((at) => blocksOf(text, at)) };
}

function blocksOf(text: string, offset: number): number[] {
  const blocks = [0];
  for (let index = 0, at = offset; index < text.length; index++, at++) {
    blocks[at >> 2] = (blocks[at >> 2] as number) | ((text.charCodeAt(index) & 0xff) << ((at & 3) << 3));
    if ((at & 3) === 3) blocks.push(0);
  }
  return blocks;
}

function scramble(block: number): number {
  const product = Math.imul(block, 0xcc9e2d51);
  return Math.imul((product << 15) | (product >>> 17), 0x1b873593);
}

function mix(state: number, block: number): number {
  const mixed = state ^ scramble(block);
  return (Math.imul((mixed << 13) | (mixed >>> 19), 5) + 0xe6546b64) | 0;
}

const VARIANT_SEED = 86028157;

export function rolloutHash(groupId: string): PrefixedHash {
  return new PrefixedHash(`${groupId}:`, 0);
}

export function variantHash(groupId: string): PrefixedHash {
  return new PrefixedHash(`${groupId}:`, VARIANT_SEED);
}
