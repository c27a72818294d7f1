"""Writes openCARP's result files, and meshes to go with them."""

import numpy as np

TYPES = {"byte": "u1", "char": "i1", "short": "i2", "ushort": "u2", "int": "i4", "uint": "u4"}
TYPES |= {"long": "i8", "hfloat": "f2", "float": "f4", "double": "f8"}
TYPES |= {f"vec{n}{letter}": code for n in "349" for letter, code in (("f", "f4"), ("d", "f8"))}


def header(**words):
    """Four words a line; one that is None is left out."""
    given = [f"{key}:{value}" for key, value in words.items() if value is not None]
    lines = "".join(" ".join(given[k : k + 4]) + "\r\n" for k in range(0, len(given), 4))
    return lines.encode().ljust(1021) + b"\r\n\f"


def igb(frames, kind="float", order="little_endian", **words):
    frames = np.asarray(frames)
    usual = {"x": frames.shape[1], "y": 1, "z": 1, "t": len(frames), "type": kind, "systeme": order}
    code = (">" if order == "big_endian" else "<") + TYPES[kind]
    return header(**(usual | words)) + frames.astype(code).tobytes()


def write_mesh(stem, points, triangles):
    np.savetxt(f"{stem}.pts", points, "%.9g", header=str(len(points)), comments="")
    np.savetxt(f"{stem}.elem", triangles, "Tr %d %d %d 1", header=str(len(triangles)), comments="")


def square(side, spacing=1.0):
    """The points and the triangles of a plane."""
    y, x = np.divmod(np.arange(side * side), side)
    first = np.flatnonzero((x < side - 1) & (y < side - 1))[:, None]
    triangles = np.vstack(
        [first + np.array([0, 1, side + 1]), first + np.array([0, side + 1, side])]
    )
    return spacing * np.column_stack([x, y, 0 * x]), triangles
