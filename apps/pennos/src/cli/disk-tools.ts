/* The standalone tools. A module of their own, so that booting does not load them. */
export { fsckMain as fsck, pennfatMain as fat } from "@pennos/fat/node";
export { createSystemImage, mkfsMain as mkfs } from "@pennos/mkfs/node";
