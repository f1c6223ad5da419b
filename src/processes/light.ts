import { sunMeans } from "../material/sun";
import { refuse } from "../schema/messages";
import { EXTINCTION, FRACTION, RADIATION } from "../schema/quantities";
import { startSeconds } from "../schema/schedule";
import { derived, optional, quantity, withDefault } from "../schema/settings";
import { seriesOr } from "../schema/tables";
import { tidy } from "../schema/units";
import { FLUX, HEATING, NOT_GIVEN, type Process, PURE_NUMBER, type Run } from "./process";

// docs/physics.md has the sources.
export const SEA_ICE = { iceAlbedo: 0.7, transmission: 0.17, extinction: 1.5 };
/** Melting ice reflects this much less. */
const MELT_DARKENING = 0.05;
const ALBEDO = quantity(FRACTION);

const suns = new WeakMap<object, ReturnType<typeof sunMeans>>();

function sunOf(run: Run<"light">): ReturnType<typeof sunMeans> | undefined {
  const { light, site, time } = run;
  if (light.shortwave === "sun" && site && !suns.has(run)) suns.set(run, sunMeans(site, startSeconds(time) ?? 0));
  return suns.get(run);
}

export const light: Process<"light"> = {
  section: "light",
  description: "Sunlight. Without this section it is dark.",
  optional: {},
  keys: {
    shortwave: withDefault(
      seriesOr("sun", RADIATION),
      5,
      "Downward shortwave radiation. `sun` derives it from `site`, the date and `top.cloudFraction`.",
    ),
    albedo: derived(
      seriesOr("evolving", FRACTION),
      "Albedo of bare ice and water. `evolving` follows the snow, the thickness and the melt.",
      "0.58; `evolving` with evolving snow or a slab ocean",
    ),
    transmission: derived(
      quantity(FRACTION),
      "The part of the absorbed light that passes the surface.",
      "0.17; 0.5 in a lake",
    ),
    extinction: derived(quantity(EXTINCTION), "Extinction coefficient of ice.", "1.5; 2.1 in a lake"),
    iceAlbedo: optional(ALBEDO, "For `evolving`: thick, cold, bare ice.", "0.7; 0.45 in a lake"),
    meltingIceAlbedo: optional(ALBEDO, "For `evolving`: the same when it melts.", "0.05 less"),
    waterAlbedo: optional(ALBEDO, "For `evolving`: open water.", "0.06"),
  },
  resolve(written, { site, time }) {
    const {
      shortwave,
      albedo = 0.58,
      transmission = SEA_ICE.transmission,
      extinction = SEA_ICE.extinction,
      ...ends
    } = written.light;
    if (shortwave === "sun" && !site)
      refuse("site.latitude", "is missing, but light.shortwave is sun. Give the latitude and longitude.");
    if (shortwave === "sun" && !time.start)
      refuse("time.start", "is missing, but light.shortwave is sun. Give the date at which the run starts.");
    if (albedo !== "evolving") {
      const [stray] = Object.keys(ends);
      if (stray) refuse(`light.${stray}`, "has no effect unless light.albedo is evolving. Set that, or remove it.");
      return { shortwave, albedo, transmission, extinction };
    }
    const {
      iceAlbedo = SEA_ICE.iceAlbedo,
      meltingIceAlbedo = tidy(Math.max(iceAlbedo - MELT_DARKENING, 0)),
      waterAlbedo = 0.06,
    } = ends;
    return { shortwave, albedo: "evolving", transmission, extinction, iceAlbedo, meltingIceAlbedo, waterAlbedo };
  },
  physics: ({ light }) => [light.albedo === "evolving" ? "light with an evolving albedo" : "light"],

  parameters: {
    light: () => true,
    transmission: ({ light }) => light.transmission,
    extinction: ({ light }) => light.extinction, // 1/m
    iceAlbedo: ({ light }) => light.iceAlbedo,
    meltingIceAlbedo: ({ light }) => light.meltingIceAlbedo,
    waterAlbedo: ({ light }) => light.waterAlbedo,
  },
  forcing: {
    shortwave: ({ light }) => (light.shortwave === "sun" ? NOT_GIVEN : light.shortwave),
    albedo: ({ light }) => (light.albedo === "evolving" ? NOT_GIVEN : light.albedo),
    sunAbove: (run) => sunOf(run)?.above, // W/m²
    sunHeight: (run) => sunOf(run)?.height,
  },
  state: {
    albedo: {},
    litCells: {}, // cells that the last step lit
    leavingLight: {}, // W/m², below those
  },
  arrays: {
    irradiance: { carried: "recomputed", output: { label: "Irradiance", ...FLUX, figures: { map: true } } },
    radiativeHeating: { carried: "recomputed", output: { label: "Radiative heating", ...HEATING } },
  },
  series: { albedo: { label: "Albedo", ...PURE_NUMBER, standardName: "surface_albedo" } },
};
