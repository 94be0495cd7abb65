// The report of `simulate`.
import { shortHash } from "../base/digest.js";
import { brief } from "../base/numbers.js";
import { escapeXml } from "../base/text.js";
import { VERSION } from "../base/version.js";
import { type Kind, kindOf } from "../goals/aims.js";
import { percent } from "../goals/wording.js";
import { verdictText } from "../verdict/verdict.js";
import { figuresHtml, findingsHtml, pageHtml, tableHtml } from "./page.js";
import { fieldPictures, fieldPlots, heatPlots, responsePlots } from "./plots.js";
import { polarPlots } from "./polar.js";
import type { ReportSubject } from "./subject.js";
import { accuracyText, hasOutside, pointRows, powerText } from "./tables.js";

const LOSSLESS =
  "Trapped modes make narrow resonances. The curves are without loss and may miss them, so those in the band are found apart, and marked.";
const SMOOTH_WALLS =
  "The walls are perfect conductors and perfectly round. Wall loss is a first-order estimate for smooth metal, and is not part of the efficiency.";
const PLAIN_DISH =
  "The dish is a perfect paraboloid in the feed's far field, taken by ray optics. Struts, a subreflector's shadow, diffraction, and what the dish reflects back into the feed are left out.";
const MATCHED_LIMITS = [
  "The aperture continues as a matched guide, so there is no echo from the rim and no current on the outside. simulate --model whole has both.",
  "Levels below −40 dB are the model's, not the horn's: the rim moves cross-polar levels there by up to 6 dB.",
];
const ROUGH_WALLS =
  "The walls are perfect conductors and perfectly round. Wall loss is a first-order estimate for the drawing's roughness, and is not part of the efficiency.";
const STANDS_ALONE =
  "The body stands alone in free space, closed at its input face and without holes. A guide or a mount behind it changes the back lobes.";
const FEEDS_GUIDE =
  "The horn feeds a matched guide of its last radius, so nothing comes back from the line, and the line's own slots are not solved. The feed carries TE11 alone.";
const FEED_JOINT = "The transition meets the horn in TE11 alone. What it turns into other modes counts as lost.";
const OUTSIDE_KEY =
  "Gain is the horn's own directivity less what is reflected and, where the table gives it, the wall's loss. Cross-pol and Sidelobe are the highest in the forward half, and Back is straight back, all relative to the peak. By Ludwig's third definition, the E and H planes have no cross-polar field, and in the 45° plane the back lobe counts as cross-polar.";

const TABLE_KEYS: Readonly<Partial<Record<Kind, string>>> = {
  feed: "Widths are full widths at −3 dB.",
  dish: "The aperture efficiency is the product of the factors beside it: spillover, illumination, phase, polarisation and, with the dish's diameter, blockage. It is a share of the radiated power, so mismatch and wall loss are not in it.",
  line: "HE11, HE12, HE13 and EH (all such modes together) are shares of the output's field. TE11 to TM12 split the same output into the modes of a smooth guide. Other modes is the power that is reflected in any but TE11.",
};

function tableKey({ design, response }: ReportSubject): string {
  const key = [TABLE_KEYS[kindOf(design)] ?? [], hasOutside(response.points) ? OUTSIDE_KEY : []].flat().join(" ");
  return key && `\n<p class="quiet">${key}</p>`;
}

function modelLimits({ design, response, fields }: ReportSubject): string[] {
  const isLine = kindOf(design) === "line";
  const more = [...(design.dish ? [PLAIN_DISH] : []), LOSSLESS];
  if (response.model === "matched") return [SMOOTH_WALLS, ...(isLine ? [FEEDS_GUIDE] : MATCHED_LIMITS), ...more];
  const end = isLine ? FEEDS_GUIDE : STANDS_ALONE;
  return [ROUGH_WALLS, end, ...(fields.inputZMm > 0 ? [FEED_JOINT] : []), ...more];
}

function fieldKey({ fields: { section, inputZMm } }: ReportSubject): string {
  const sentences = [
    ...(section.showsOutside
      ? [
          "Grey is metal: the round body that was solved, closed at z = 0. Outside it, the field is smoothed over a few pixels.",
        ]
      : []),
    ...(inputZMm > 0 ? ["White is the rectangular feed and its transition, whose field is solved but not drawn."] : []),
  ];
  return sentences.length > 0 ? `<p class="quiet">${sentences.join(" ")}</p>` : "";
}

function centerRows({ center: { modeContent, beamWidthDeg } }: ReportSubject): string[][] {
  const share = (value?: number): string => (value === undefined ? "-" : percent(value).replace(" %", ""));
  const { te, tm, he11, he12, he13 } = modeContent;
  const widths = Object.values(beamWidthDeg).map((width) => width?.toFixed(1) ?? "-");
  return [
    ["HE11", "HE12", "HE13", "TE11", "TM11", "TE12", "TM12", "E, −3 dB", "H, −3 dB", "E, −10 dB", "H, −10 dB"],
    [...Array(7).fill("%"), ...Array(4).fill("°")],
    [...[he11, he12, he13, te[0], tm[0], te[1], tm[1]].map(share), ...widths],
  ];
}

export function reportFiles(subject: ReportSubject): { path: string; text: string }[] {
  const { design, response, findings, center, designHash } = subject;
  const isOpen = hasOutside(response.points);
  const [plots, fields] = [
    [...responsePlots(subject), ...(isOpen ? polarPlots(subject) : [])],
    fieldPlots(fieldPictures(subject)),
  ];
  const heat = heatPlots(subject);
  const atCenter = `\n<h2>Modes and beam widths at ${brief(center.frequencyGHz, 6)} GHz</h2>\n${tableHtml(centerRows(subject))}`;
  const body = `<h1>${escapeXml(design.name)}</h1>
<p class="quiet">Band ${brief(design.band.minGHz, 6)} to ${brief(design.band.maxGHz, 6)} GHz, shaded in the plots. z is measured from the input face.</p>
<p class="verdict">${escapeXml(verdictText(subject.verdict))}</p>
${findingsHtml(findings)}
${tableHtml(pointRows(response.points, design))}${tableKey(subject)}
${figuresHtml(plots)}${kindOf(design) === "line" ? "" : atCenter}
${response.power ? `<h2>Power</h2>\n<p>${escapeXml(powerText(response.power))}</p>\n${figuresHtml(heat)}\n` : ""}<h2>Fields</h2>
${fieldKey(subject)}
${figuresHtml(fields)}
<h2>What the model leaves out</h2>
<ul>${modelLimits(subject)
    .map((limit) => `<li>${limit}</li>`)
    .join("\n")}</ul>
<p class="quiet">${isOpen ? "A moment method outside, and mode" : "Mode"} matching with ${accuracyText(response, design)} Made by hornsmith ${VERSION} from design ${shortHash(designHash)}.</p>`;
  return [
    { path: "report.html", text: pageHtml(`${design.name}: simulated response`, [body]) },
    ...[...plots, ...heat, ...fields].map(({ id, svg }) => ({ path: `plots/${id}.svg`, text: svg })),
  ];
}
