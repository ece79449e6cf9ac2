export { FileDevice } from "./file-device.js";
export { permissionsOf } from "./host-mode.js";
