"""The anchoring sites of three real atria, judged by fresh starts that are each run to their end.

The judge is SpiralEnsemble, which joins no paths and takes the usual time step. Its starts are
uniform by area, and their phases are random. They are kept in the output folder; delete it to redo
them.
"""

import argparse
import time
import warnings
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

import spiraldrift as sd
from report import Report

PRESET = {"tissue": "Atrial Fibrillation"}
# The file, its unit in mm, and its keywords.
ATRIA = {
    "la_endo_1": ("atrialmtk/la_endo_1.pts", 1e-3, PRESET),
    "ra_endo_1": ("atrialmtk/ra_endo_1.pts", 1e-3, PRESET),
    "mesh_clipped": ("la_flattening/mesh_clipped.vtk", 1, {**PRESET, "scar_mask": "scar"}),
}
STARTS, STARTS_PER_PHASE, SEED = 256, 16, 2027
LONGEST_RUN = 60000  # ms
REACH = 3.25  # mm: the size of the core at this preset
DYING, UNSETTLED, UNLISTED = -1, -2, -3
# The starts for each duration in ms. Mitchell-Schaeffer's kinetics take far longer than Barkley's.
MEANDERING_STARTS = {4000: 64, 10000: 32}


def draw_points(surface, count, scar, random):
    corners = surface.points[surface.faces]
    areas = np.linalg.norm(np.cross(*(corners[:, k] - corners[:, 0] for k in (1, 2))), axis=1)
    if scar:
        areas *= surface[scar][surface.faces].max(axis=1) == 0
    faces = random.choice(len(areas), count, p=areas / areas.sum())
    return surface.faces[faces, random.integers(3, size=count)]


def run_judge(surface, keywords, chirality, count, kept):
    """The point of each start, its end and its fate."""
    if not kept.exists():
        random, groups = np.random.default_rng([SEED, len(chirality)]), []
        for _ in range(count // STARTS_PER_PHASE):
            points = draw_points(surface, STARTS_PER_PHASE, keywords.get("scar_mask"), random)
            ends = sd.ensemble(
                surface,
                seeds=surface.points[points],
                start_phase=360 * random.random(),
                chirality=chirality,
                duration=LONGEST_RUN,
                **keywords,
            ).ends
            groups.append((points, ends["Points"], ends["FateName"]))
        np.savez(kept, *map(np.concatenate, zip(*groups, strict=True)))
    return list(np.load(kept).values())


def find_sites_of(places, sites, reach):
    """The site that each place is at, or UNLISTED. A rim or an orbit has its Radius."""
    distances = np.linalg.norm(places[:, None] - sites["Points"], axis=2)
    extents = np.where(sites["FateName"] == "Settled", 0, sites["Radius"])
    ratios = distances / np.maximum(reach, extents + reach / 2)
    return np.where(ratios.min(axis=1) < 1, ratios.argmin(axis=1), UNLISTED)


def largest_deviation(first, first_count, second, second_count):
    """Between two lists of shares, in standard errors of their difference."""
    pooled = (first * first_count + second * second_count) / (first_count + second_count)
    errors = np.sqrt(pooled * (1 - pooled) * (1 / first_count + 1 / second_count))
    return np.max(abs(first - second) / errors)


def judge(result, points, places, fates, reach):
    ends = find_sites_of(places, result.sites, reach)
    ends[fates == "Gone"], ends[fates == "Broken Up"] = DYING, UNSETTLED
    listed, survivors = (ends >= 0).sum(), ((ends >= 0) | (ends == UNLISTED)).sum()
    shares = np.array([(ends == site).mean() for site in result.sites["Site"]])
    is_right, probability = result["Site"][points] == ends, result["Probability"][points]
    thirds = np.array_split(np.argsort(probability), 3)
    return [
        len(shares),
        f"{listed} of {survivors}",
        largest_deviation(shares, len(ends), result.sites["Share"], len(result.ends["Site"])),
        f"{is_right.mean():.0%}",
        *(f"{probability[each].mean():.0%}, {is_right[each].mean():.0%}" for each in thirds),
    ]


def compare_turned(surface, keywords, sites, reach):
    """With the same mesh, turned and with its points and cells in another order."""
    random = np.random.default_rng(SEED)
    turn, order = Rotation.random(random_state=SEED), random.permutation(len(surface.points))
    cells = random.permutation(len(surface.faces))
    turned = sd.Surface(turn.apply(surface.points[order]), np.argsort(order)[surface.faces[cells]])
    if "Fibers" in surface.cell_data:
        turned.cell_data["Fibers"] = turn.apply(surface["Fibers"][cells])
    if scar := keywords.get("scar_mask"):
        turned.point_data[scar] = surface[scar][order]
    others = sd.sites(turned, **keywords).sites
    matches = find_sites_of(turn.inv().apply(others["Points"]), sites, reach)
    shares = np.array([others["Share"][matches == site].sum() for site in sites["Site"]])
    return [
        f"{(shares > 0).sum()} of {len(shares)}",
        f"{sites['Share'][shares == 0].sum() + others['Share'][matches < 0].sum():.1%}",
        f"{abs(shares - sites['Share']).max():.1%}",
    ]


def study_atria(report, data, folder):
    judged, lists = [], []
    for name, (file, unit, keywords) in ATRIA.items():
        surface, reach = sd.read(data / file), REACH / unit
        one, other = (
            run_judge(surface, keywords, chirality, count, folder / f"{name}-{chirality}.npz")
            for chirality, count in (("Counterclockwise", STARTS), ("Clockwise", STARTS // 2))
        )
        mixed = [np.concatenate([a[: STARTS // 2], b]) for a, b in zip(one, other, strict=True)]
        single = sd.sites(surface, chirality="Counterclockwise", **keywords)
        start = time.perf_counter()
        both = sd.sites(surface, **keywords)
        seconds, sites = time.perf_counter() - start, both.sites
        judged.append([name, "one", *judge(single, *one, reach)])
        judged.append([name, "both", *judge(both, *mixed, reach)])
        predicted = sites["Share"][sites["Predicted"] == 1].sum() / sites["Share"].sum()
        lists.append(
            [name, seconds, f"{predicted:.0%}", *compare_turned(surface, keywords, sites, reach)]
        )
    columns = ["Sites", "Survivors at a site", "Worst share, in standard errors", "Site is right"]
    thirds = [f"{third} third: Probability, right" for third in ("Low", "Middle", "High")]
    report.table(f"Against {STARTS} fresh starts", ["Mesh", "Chirality", *columns, *thirds], judged)
    columns = ["Sites found again", "Share at the others", "Largest change of a share"]
    report.table(
        "The law, and the mesh turned and renumbered",
        ["Mesh", "Seconds", "Ends at a predicted site", *columns],
        lists,
    )


def study_meander(report, data):
    file, unit, keywords = ATRIA["la_endo_1"]
    surface, rows = sd.read(data / file), []
    barkley = sd.sites(surface, **keywords).sites["Points"]
    by_chance = surface.points[draw_points(surface, 10000, None, np.random.default_rng(SEED))]

    def measure(places):
        return unit * np.linalg.norm(places[:, None] - barkley, axis=2).min(axis=1)

    for duration, starts in MEANDERING_STARTS.items():
        result = sd.sites(
            surface,
            kinetics="Mitchell-Schaeffer",
            number_of_starts=starts,
            duration=duration,
            **keywords,
        )
        sites = result.ends["Site"][result.ends["Site"] >= 0]
        distances = measure(result.sites["Points"])[sites]
        rows.append(
            [
                str(duration),
                f"{(result.ends['FateName'] != 'Undecided').sum()} of {starts}",
                len(result.sites["Site"]),
                f"{(distances < REACH).sum()} of {len(sites)}",
                np.median(distances),
                f"{(measure(by_chance) < REACH).mean():.0%}",
                np.median(measure(by_chance)),
            ]
        )
    columns = ["Ends at a site of Barkley's", "Median distance, mm", "By chance", "Its median, mm"]
    report.table("Mitchell-Schaeffer on la_endo_1", ["ms", "With a fate", "Sites", *columns], rows)


def main():
    parser = argparse.ArgumentParser(prog="./run sites", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of real surfaces")
    parser.add_argument("--only", choices=("atria", "meander"))
    parser.add_argument("--output", type=Path, required=True)
    options = parser.parse_args()
    warnings.simplefilter("ignore", sd.SpiralDriftWarning)
    report = Report(options.output / f"{options.only or 'sites'}.md")
    if options.only != "meander":
        study_atria(report, options.data, options.output)
    if options.only != "atria":
        study_meander(report, options.data)


if __name__ == "__main__":
    main()
