const QUIET_MS = 700;
const BAR_WIDTH = 30;

/** A bar on one line of the terminal, which appears only once a run proves long and is wiped at its end. */
export function progressBar(
  what: string,
  write: (text: string) => void,
  nowMs: () => number = () => performance.now(),
): (share: number) => void {
  const beganMs = nowMs();
  let shown = "";
  return (share) => {
    const elapsedMs = nowMs() - beganMs;
    const filled = Math.floor(share * BAR_WIDTH);
    const left = `${Math.ceil((elapsedMs * (1 - share)) / share / 1000)} s left`;
    const line =
      share >= 1 || elapsedMs < QUIET_MS
        ? ""
        : `${what} [${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${Math.floor(100 * share)} %, ${left}`;
    if (line !== shown) write(`\r${line.padEnd(shown.length)}${line ? "" : "\r"}`);
    shown = line;
  };
}
