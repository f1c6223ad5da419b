export { type Figure, figure, figureNames, standardFigures } from "./catalogue";
export type { FigureOptions } from "./chart";
export { type HeatMapOptions, heatMap } from "./heat-map";
export { type ProfilesOptions, profiles } from "./profiles";
export { type RenderOptions, toPng } from "./render";
export { type TimeSeriesOptions, timeSeries } from "./time-series";
