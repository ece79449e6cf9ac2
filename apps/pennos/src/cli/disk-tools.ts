/* The standalone tools. A module of their own, so that booting does not load them. */
export { fsckMain as fsck, pennfatMain as fat } from "@pennos/fat/internal";
export { mkfsMain as mkfs } from "@pennos/mkfs/internal";
export { createSystemImage } from "@pennos/mkfs/node";
