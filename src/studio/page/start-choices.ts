// What the start page offers, in its own words.
import type { TypedWishes } from "../work/create.js";

export interface Kind {
  readonly title: string;
  readonly purpose: string;
  /** Its boxes, with what they hold at first. */
  readonly wishes: TypedWishes;
}

export const KINDS: readonly Kind[] = [
  {
    title: "Gaussian horn",
    purpose: "For quasi-optics, with the waist that you ask for",
    wishes: { name: "gaussian-horn", from: "89", to: "99", waist: "" },
  },
  {
    title: "Wide band",
    purpose: "Deep slots, for a band of 1.15:1 to 1.8:1",
    wishes: { name: "wide-band-horn", from: "75", to: "110", waist: "" },
  },
  {
    title: "Ring-loaded",
    purpose: "Undercut slots for as much as an octave",
    wishes: { name: "ring-loaded-horn", from: "60", to: "120", waist: "", template: "ring-loaded-60-120" },
  },
  {
    title: "Dish feed",
    purpose: "Choke rings or a short cone, to suit the reflector",
    wishes: { name: "dish-feed", from: "10", to: "10.5", dish: "0.4" },
  },
  {
    title: "Line converter",
    purpose: "From a smooth guide into a corrugated line",
    wishes: { name: "line-converter", from: "92", to: "96", line: "12.7" },
  },
];

/** In the order of the page. */
export const TEMPLATE_PURPOSES: Readonly<Record<string, string>> = {
  "sin-parallel-94": "The paper's sine flare and parallel section, for 94 GHz",
  "tanh-94": "The paper's short tanh horn, for 94 GHz",
  "ultra-gaussian-94": "Optimised for a cleaner Gaussian beam at 94 GHz",
  "pure-gaussian-94": "Optimised for the purest beam, and electroformed",
  "wr10-electroformed-94": "With a WR-10 feed and a flange, ready to order",
  "wide-band-67-116": "A receiver's horn for two waveguide bands at once",
  "ring-loaded-60-120": "A whole octave from a stack of undercut rings",
  "line-converter-94": "TE11 to HE11, for a corrugated line of Ø12.7 mm",
  "ku-turned-12": "A Ku-band horn that a lathe turns in one piece",
  "choked-feed-10": "A prime-focus feed in three choke rings, for 10 GHz",
};
