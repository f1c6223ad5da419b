export const CELSIUS_ZERO = 273.15; // K
/** Keeps a division by φ finite in solid ice. */
export const LEAST_FRACTION = 1e-12;
