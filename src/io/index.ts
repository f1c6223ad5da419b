// nilas/io: results as bytes and text, with no file system.

export { toSeriesCsv } from "./csv";
export { fromNetcdf, toNetcdf } from "./netcdf";
