// nilas/io: forcing files and results as bytes and text, with no file system.

export { toSeriesCsv } from "./csv";
export { type ReadOptions, readTable } from "./forcing/read";
export { type SeriesOptions, tableSeries } from "./forcing/series";
export { fromNetcdf, toNetcdf } from "./netcdf";
export { toNpy } from "./npy";
export type { Table, TableColumn } from "./table";
