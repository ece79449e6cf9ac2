export { FileDevice } from "./file-device.js";
