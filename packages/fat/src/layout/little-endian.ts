/* Every number on the disk is little-endian. These spare a DataView for each slot or block. */

export function getUint16(bytes: Uint8Array, at: number): number {
  return bytes[at]! | (bytes[at + 1]! << 8);
}

export function getUint32(bytes: Uint8Array, at: number): number {
  return (getUint16(bytes, at) | (getUint16(bytes, at + 2) << 16)) >>> 0;
}

/** Exact up to 2^53, and the nearest number beyond. */
export function getInt64(bytes: Uint8Array, at: number): number {
  return (getUint32(bytes, at + 4) | 0) * 2 ** 32 + getUint32(bytes, at);
}

export function setUint16(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value;
  bytes[at + 1] = value >>> 8;
}

export function setUint32(bytes: Uint8Array, at: number, value: number): void {
  setUint16(bytes, at, value);
  setUint16(bytes, at + 2, value >>> 16);
}

export function setInt64(bytes: Uint8Array, at: number, value: number): void {
  setUint32(bytes, at, value >>> 0);
  setUint32(bytes, at + 4, Math.floor(value / 2 ** 32));
}
