import type { Source } from "../source";
import { smetLayout, withoutSmetComments } from "./parts/smet-header";

export const source: Source = {
  name: "SMET",
  documents: "M. Bavay, SMET file format specification (MeteoIO)",
  opening: /^SMET\s+\d/,
  parse(whole, file) {
    const text = withoutSmetComments(whole);
    return { text, layout: smetLayout(text, file) };
  },
  namesTravel: true,
  // The units hold after each field's multiplier and offset.
  columns: {
    julian: { unit: "julian date" },
    ta: { is: "airTemperature", unit: "K" },
    td: { is: "dewPoint", unit: "K" },
    rh: { is: "relativeHumidity", unit: "1" },
    qi: { is: "specificHumidity", unit: "kg/kg" },
    vw: { is: "windSpeed", unit: "m/s" },
    p: { unit: "Pa" },
    iswr: { is: "shortwave", unit: "W/m2" },
    ilwr: { is: "longwave", unit: "W/m2" },
    // 9 is the synoptic code for a sky that fog or snow obscures.
    cld: { is: "cloudFraction", unit: "okta", codes: { 9: 8 } },
    psum: { is: "precipitation", unit: "mm", period: "before" },
    pint: { is: "precipitation", unit: "mm/h" },
    psuml: { is: "rain", unit: "mm", period: "before" },
    psums: { is: "snowfall", unit: "mm", period: "before" },
    "tss|tsg": { is: "other", unit: "K" },
    "rswr|oswr|olwr": { is: "other", unit: "W/m2" },
    vwmax: { is: "other", unit: "m/s" },
    dw: { is: "other", unit: "degrees" },
    hs: { is: "other", unit: "m" },
  },
};
