export { FileDevice } from "./file-device.js";

// For the other PennOS packages only: these may change in any release.
export { HostTree } from "./copy/host-tree.js";
export { fsckMain } from "./fsck.js";
export { permissionsOf } from "./host-mode.js";
export { createImage } from "./new-image.js";
export { parseSize } from "./tool/sizes.js";
export { toolMain, type Main } from "./tool/tool.js";
export { pennfatMain } from "./toolbox/pennfat.js";
