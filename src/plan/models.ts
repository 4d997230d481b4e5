import { planClosures } from "../closures/closures.js";
import { compareDisclosure } from "../disclosure/disclosure.js";
import { planLockdown } from "../lockdown/lockdown.js";
import { estimateSpread } from "../spread/spread.js";

/** Each model's own function, by name. */
export const MODEL_FUNCTIONS = {
  lockdown: planLockdown,
  closures: planClosures,
  spread: estimateSpread,
  disclosure: compareDisclosure,
};
