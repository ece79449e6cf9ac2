export { hostDirectory, type HostDirectoryOptions } from "./host-directory.js";
