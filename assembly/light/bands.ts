// The bands of sunlight: visible (400 to 700 nm), near infrared (to 900 nm), and the rest, which the surface absorbs.

/** Of the light that is not reflected. */
export const VISIBLE_SHARE = 0.5;
export const INFRARED_SHARE = 0.15;
/** Pure ice and water absorb the near infrared by about this much more than the visible, 1/m. */
export const INFRARED_ABSORPTION = 3.0;
/** Where grains scatter, extinction goes with the root of absorption, and is this many times the visible's. */
export const INFRARED_SCATTERED = 4.0;
/** Photons in the visible light under ice, µmol/J. */
export const PHOTONS = 4.6;
/** The same for light that has no bands. */
export const BROADBAND_PHOTONS = 4.91;
