/** From the Okabe–Ito palette, which stays distinct under colour blindness. */
export const COLOURS = {
  grey: "#6f7782",
  orange: "#e69f00",
  blue: "#0072b2",
  green: "#009e73",
  red: "#d55e00",
  pink: "#cc79a7",
  sky: "#56b4e9",
};
