import { version } from "../package.json";

/** The version of the package, as written into every result. */
export const VERSION: string = version;
