/* Not for users: these may change in any release. A package that imports them pins this one. */
export { HostTree } from "./copy/host-tree.js";
export { fsckMain } from "./fsck.js";
export { createImage } from "./new-image.js";
export { isSameFile } from "./same-file.js";
export { parseSize } from "./tool/sizes.js";
export { failureOf } from "./host-error.js";
export { asUsage, toolMain, type Main } from "./tool/tool.js";
export { pennfatMain } from "./toolbox/pennfat.js";
