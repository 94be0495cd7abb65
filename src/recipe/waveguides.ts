/** EIA rectangular guides: the inside's broad and narrow walls, in inches. */
export const RECTANGULAR_GUIDES = {
  "WR-90": [0.9, 0.4],
  "WR-75": [0.75, 0.375],
  "WR-62": [0.622, 0.311],
  "WR-51": [0.51, 0.255],
  "WR-42": [0.42, 0.17],
  "WR-34": [0.34, 0.17],
  "WR-28": [0.28, 0.14],
  "WR-22": [0.224, 0.112],
  "WR-19": [0.188, 0.094],
  "WR-15": [0.148, 0.074],
  "WR-12": [0.122, 0.061],
  "WR-10": [0.1, 0.05],
  "WR-8": [0.08, 0.04],
  "WR-6": [0.065, 0.0325],
  "WR-5": [0.051, 0.0255],
} as const;

export type GuideName = keyof typeof RECTANGULAR_GUIDES;

/** Round guides that flanged parts commonly have. These figures are unconfirmed. */
export const ROUND_GUIDES = [
  { band: "Ku", minGHz: 12.4, maxGHz: 18, diametersMm: [17.475, 15.088] },
  { band: "Ka", minGHz: 26.5, maxGHz: 40, diametersMm: [7.137, 6.35] },
  { band: "Q", minGHz: 33, maxGHz: 50, diametersMm: [5.563] },
  { band: "V", minGHz: 50, maxGHz: 75, diametersMm: [3.581] },
  { band: "E", minGHz: 60, maxGHz: 90, diametersMm: [3.175] },
  { band: "W", minGHz: 75, maxGHz: 110, diametersMm: [2.388] },
] as const;
