// A full-wave model of the round horn, with its real rim and outside, in Meep's cylindrical coordinates.
import { at } from "../base/lists.js";
import { preferredBelow } from "../base/numbers.js";
import { VERSION } from "../base/version.js";
import { boreWall } from "../part/outline.js";
import { outerSurface } from "../part/tube.js";
import type { Segment } from "../recipe/bore.js";
import { type FieldModel, literal, pythonPoints, pythonString } from "./field-model.js";

/** The record's own resolution when that is coarse enough to afford, since the bore then lies exactly on the grid. */
export function meepGridMm(wavelengthMm: number, resolutionMm: number): number {
  return resolutionMm >= wavelengthMm / 200 && resolutionMm <= wavelengthMm / 20
    ? resolutionMm
    : preferredBelow(wavelengthMm / 60);
}

export function meepScript(model: FieldModel, bore: readonly Segment[], resolutionMm: number): string {
  const { band, sweepGHz } = model;
  return `"""A corrugated horn in Meep, written by hornsmith ${VERSION}. It writes S11, the directivity and the pattern beside itself.

Install Meep with "micromamba create -n meep -c conda-forge pymeep", and run this file with its Python.
Meep moves every wall to its grid. To compare like with like, set the record's resolution to GRID.
A rectangular feed is replaced by round guide. The feed runs on behind the horn, and the pattern then covers the forward half.
With --closed the body stands alone, as in hornsmith's whole model, and the pattern covers the whole sphere.
"""
import argparse
import json
from pathlib import Path

import meep as mp
import numpy as np
from scipy.special import j1, jvp

NAME = ${pythonString(model.name)}
FILE_STEM = ${pythonString(model.stem)}
# Lengths are in mm and frequencies in GHz.
GRID = ${literal(meepGridMm(model.wavelengthMm, resolutionMm))}
CENTER = ${literal(band.centerGHz)}
SWEEP = (${sweepGHz.map(literal).join(", ")})
FEED_RADIUS = ${literal(at(bore, 0).startRadiusMm)}
# Both walls as (r, z), from the input face to the aperture. The outside may turn back on itself.
OUTSIDE = ${pythonPoints(outerSurface(model.tube))}
BORE = ${pythonPoints(boreWall(bore))}

LIGHT = 299.792458
TE11_ROOT = 1.8411837813406593
TM11_ROOT = 3.8317059702075125
HERE = Path(__file__).resolve().parent


def cells(length, grid):
    return int(np.floor(length / grid + 0.5 + 1e-9))


def metal_runs(grid):
    """The body's cells as (first z, last z, inner r, outer r), one for each run of equal rings."""
    corners = BORE + OUTSIDE[::-1]
    sides = list(zip(corners, corners[1:] + corners[:1]))
    runs, growing = [], {}
    for index in range(cells(max(z for _, z in corners), grid)):
        z = (index + 0.5) * grid + 1e-9
        walls = sorted(cells(r0 + (r1 - r0) * (z - z0) / (z1 - z0), grid) for (r0, z0), (r1, z1) in sides if (z0 < z) != (z1 < z))
        growing = {ring: growing.get(ring) or [index * grid, 0, *ring] for ring in zip(walls[::2], walls[1::2])}
        for run in growing.values():
            if run[1] == 0:
                runs.append(run)
            run[1] = (index + 1) * grid
    return runs


def metal_blocks(runs, grid, shift):
    # A hair oversize, so that the field components on a wall count as metal.
    hair = grid / 100
    return [
        mp.Block(
            size=mp.Vector3((high - low) * grid + hair, mp.inf, end - start + hair),
            center=mp.Vector3((high + low) * grid / 2, 0, (start + end) / 2 + shift),
            material=mp.metal,
        )
        for start, end, low, high in runs
    ]


def te11(radius, feed_radius):
    """The radial and azimuthal field of the circularly polarised TE11."""
    x = np.maximum(TE11_ROOT * np.abs(radius) / feed_radius, 1e-9)
    return j1(x) / x, 1j * jvp(1, x)


def reflection(simulation, monitors, planes, index, frequency, feed_radius):
    """Fits a forward and a backward wave to TE11's share of the field on each plane."""
    amplitudes = []
    for monitor in monitors:
        radial, azimuthal = (np.ravel(simulation.get_dft_array(monitor, component, index)) for component in (mp.Er, mp.Ep))
        radii = (np.arange(len(radial)) + 0.5) * feed_radius / len(radial)
        shape = te11(radii, feed_radius)
        amplitudes.append(np.sum(radii * (radial * np.conj(shape[0]) + azimuthal * np.conj(shape[1]))))
    beta = np.sqrt((2 * np.pi * frequency) ** 2 - (TE11_ROOT / feed_radius) ** 2)
    waves = np.column_stack([np.exp(1j * beta * planes), np.exp(-1j * beta * planes)])
    forward, backward = np.linalg.lstsq(waves, np.array(amplitudes), rcond=None)[0]
    # Meep's time factor is exp(-iwt).
    return np.conj(backward / forward)


def pattern_rows(simulation, far, patterns, powers, distance, origin, last, step):
    """Directivity in both planes. The circular wave's two components are those planes' fields, each with half of the power."""
    rows = []
    for degrees in np.linspace(0, last, int(np.ceil(last / step)) + 1):
        sine, cosine = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
        fields = np.reshape(simulation.get_farfield(far, mp.Vector3(distance * sine, 0, origin + distance * cosine)), (-1, 6))
        for ghz, power, (radial, azimuthal, axial, *_) in zip(patterns, powers, fields):
            planes = np.abs([radial * cosine - axial * sine, azimuthal])
            rows.append((ghz, degrees, *(10 * np.log10(8 * np.pi * distance**2 * planes**2 / power))))
    return [f"{ghz:.9g},{degrees:.9g},{e_plane:.4f},{h_plane:.4f}" for ghz, degrees, e_plane, h_plane in sorted(rows)]


def main():
    parser = argparse.ArgumentParser(description="Solves the horn in Meep.")
    parser.add_argument("--grid", type=float, default=GRID, help="the cell size in mm")
    parser.add_argument("--points", type=int, default=25, help="the number of frequencies")
    parser.add_argument("--closed", action="store_true", help="close the body at its input face, with the source inside")
    parser.add_argument("--patterns", type=float, nargs="+", default=[CENTER], metavar="GHZ", help="the patterns' frequencies")
    parser.add_argument("--degrees", type=float, default=2, help="the pattern's step")
    flags = parser.parse_args()
    if flags.degrees <= 0 or not all(SWEEP[0] <= each <= SWEEP[1] for each in flags.patterns):
        parser.error(f"--degrees must be positive, and --patterns from {SWEEP[0]} to {SWEEP[1]}")
    grid = flags.grid
    if any(abs(size / grid - round(size / grid)) > 1e-6 for point in BORE for size in point):
        print(f"The bore does not lie on the {grid} mm grid, so its walls move by up to half a cell.")

    ghz = np.unique(np.round(np.append(np.linspace(*SWEEP, flags.points), CENTER), 6))
    frequencies = ghz / LIGHT
    step = cells(LIGHT / SWEEP[0], grid) * grid
    length, feed_radius = cells(BORE[-1][1], grid) * grid, cells(FEED_RADIUS, grid) * grid
    nose = cells(max(z for _, z in BORE + OUTSIDE), grid) * grid
    if flags.closed:
        # S11 is a ratio of two waves ahead of the source, whatever lies behind it. So a sheet of metal may take the absorber's place.
        room = min(2 * step, next((z for (_, z), (r, _) in zip(BORE, BORE[1:]) if r != FEED_RADIUS), length))
        if room < 0.7 * step or 2 * np.pi * frequencies[-1] * feed_radius > TM11_ROOT:
            parser.error(f"--closed needs a feed of {0.7 * step:.3g} mm or more, in which TM11 does not propagate")
        pipe_radius, feed = 0, [0, 0, 0, cells(FEED_RADIUS, grid)]
        bottom, source_z = -2 * step, cells(step / 7, grid) * grid
        planes = np.array([cells(room * (0.3 + index / 20), grid) * grid for index in range(8)])
    else:
        # The feed runs out through the absorber, with two more wavelengths for the source and the monitors.
        pipe_radius = cells(min(OUTSIDE[0][0], feed_radius + step / 4), grid) * grid
        feed = [-5 * step, 0, cells(FEED_RADIUS, grid), cells(pipe_radius, grid)]
        bottom, source_z = -4 * step, -2.5 * step
        planes = np.array([-cells(step * (0.5 + index / 8), grid) * grid for index in range(8)])
    # One longest wavelength each of air and of absorber all round.
    top, side = nose + 2 * step, (cells(max(r for r, _ in OUTSIDE), grid) * grid) + 2 * step
    top += grid * (cells(top - bottom, grid) % 2)
    shift = -(top + bottom) / 2

    def across(start, end, z):
        return {"center": mp.Vector3((start + end) / 2, 0, z + shift), "size": mp.Vector3(end - start, 0, 0)}

    pulse = mp.GaussianSource((frequencies[0] + frequencies[-1]) / 2, fwidth=max(2 * np.ptp(frequencies), frequencies[0] / 8))
    sources = [
        mp.Source(pulse, component, amp_func=lambda point, which=which: te11(point.x + feed_radius / 2, feed_radius)[which], **across(0, feed_radius, source_z))
        for which, component in enumerate((mp.Er, mp.Ep))
    ]
    simulation = mp.Simulation(
        cell_size=mp.Vector3(side, 0, top - bottom), resolution=1 / grid, dimensions=mp.CYLINDRICAL, m=1, eps_averaging=False,
        geometry=metal_blocks([feed, *metal_runs(grid)], grid, shift), sources=sources, boundary_layers=[mp.PML(step)],
    )

    monitors = [simulation.add_dft_fields([mp.Er, mp.Ep], frequencies, **across(0, feed_radius, z)) for z in planes]
    reach, front, back = side - 1.5 * step, nose + step / 2, -step / 2
    surface = [
        across(0, reach, front),
        {"center": mp.Vector3(reach, 0, (front + back) / 2 + shift), "size": mp.Vector3(0, 0, front - back)},
        {**across(pipe_radius, reach, back), "weight": -1},
    ]
    (far, flux), (pattern_far, pattern_flux) = (
        (simulation.add_near2far(each, *(mp.Near2FarRegion(**part) for part in surface)), simulation.add_flux(each, *(mp.FluxRegion(**part) for part in surface)))
        for each in (frequencies, np.array(flags.patterns) / LIGHT)
    )

    probe = mp.Vector3(feed_radius / 2, 0, shift + (planes[0] if flags.closed else -step / 2))
    decayed = mp.stop_when_fields_decayed(2 * length + 4 * step, mp.Er, probe, 1e-7)
    # A trapped mode could ring for ever.
    simulation.run(until_after_sources=lambda running: decayed(running) or running.meep_time() > 40 * (length + 4 * step))

    s11 = [reflection(simulation, monitors, planes, index, frequency, feed_radius) for index, frequency in enumerate(frequencies)]
    distance = 1e4 * side**2 / step
    electric = np.reshape(simulation.get_farfield(far, mp.Vector3(0, 0, distance)), (-1, 6))[:, :3]
    directivity = 10 * np.log10(4 * np.pi * distance**2 * np.sum(np.abs(electric) ** 2, axis=1) / np.array(mp.get_fluxes(flux)))
    pattern = pattern_rows(simulation, pattern_far, flags.patterns, mp.get_fluxes(pattern_flux), distance, length + shift, 180 if flags.closed else 90, flags.degrees)
    if mp.am_master():
        rows = [f"{f:.9g} {value.real:.9g} {value.imag:.9g}" for f, value in zip(ghz, s11)]
        header = [f"! Meep, on a {grid} mm grid. TE11 at z = 0. Data is not renormalized.", "# GHz S RI R 50"]
        (HERE / f"{FILE_STEM}-meep.s1p").write_text("\\n".join(header + rows) + "\\n")
        points = [{"frequencyGHz": float(f), "directivityDbi": float(value)} for f, value in zip(ghz, directivity)]
        (HERE / f"{FILE_STEM}-meep.json").write_text(json.dumps({"name": NAME, "gridMm": grid, "points": points}, indent=2) + "\\n")
        (HERE / f"{FILE_STEM}-meep-pattern.csv").write_text("\\n".join(["frequency_ghz,theta_deg,e_plane_dbi,h_plane_dbi", *pattern]) + "\\n")
        print(f"Directivity at {CENTER} GHz: {np.interp(CENTER, ghz, directivity):.2f} dBi")


if __name__ == "__main__":
    main()
`;
}
