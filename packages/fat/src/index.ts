export { Disk, type Stats } from "./disk.js";
export { SystemError, type ErrorCode } from "./errors.js";
export { decodeText, encodeText } from "./text.js";
export { format, geometry, geometryForSize, type Geometry } from "./layout/geometry.js";
export type { EntryType } from "./layout/slot.js";
export type { BlockDevice } from "./storage/device.js";
export { MemoryDevice } from "./storage/memory-device.js";
export type { Entry, EntryChanges, NewEntry, Owner } from "./volume/entry.js";
export { Volume, type VolumeOptions } from "./volume/volume.js";
