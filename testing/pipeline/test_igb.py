"""openCARP's results, against NumPy's own encoding of them."""

import gzip

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from igb import TYPES, header, igb, square, write_mesh
from readout import read
from spiraldrift import filters
from spiraldrift.outputs import fetch

FRAMES = np.arange(5 * 16).reshape(5, 16)


@pytest.fixture
def result(tmp_path):
    write_mesh(tmp_path / "sheet", *square(4))

    def opened(content, name="vm.igb", **properties):
        (tmp_path / name).write_bytes(content)
        return simple.IGBReader(FileName=str(tmp_path / name), **properties)

    return opened


def frames_of(reader, name="vm"):
    return np.array([read(reader, time=time)[name] for time in reader.TimestepValues])


@pytest.mark.parametrize("order", ["little_endian", "big_endian"])
@pytest.mark.parametrize("kind", TYPES)
def test_every_type_and_byte_order(result, kind, order):
    shape = (3, 16, int(kind[3])) if kind.startswith("vec") else (3, 16)
    code = np.dtype(TYPES[kind])
    any_bits = np.random.default_rng(1).bytes(np.prod(shape) * code.itemsize)
    values = np.frombuffer(any_bits, code).reshape(shape)
    np.testing.assert_array_equal(frames_of(result(igb(values, kind, order))), values)


def test_every_half_float(result, tmp_path):
    write_mesh(tmp_path / "all", *square(256))
    values = np.arange(65536, dtype="u2").view("f2")
    np.testing.assert_array_equal(read(result(igb([values], "hfloat"), "all.igb"))["all"], values)


def test_values_are_scaled_and_the_units_kept(result):
    words = {"facteur": 0.01, "zero": -85, "unites": "mV", "unites_t": "ms", "x": 4, "y": 2, "z": 2}
    reader = result(igb(FRAMES, "short", **words))
    assert frames_of(reader) == pytest.approx(0.01 * FRAMES - 85, rel=1e-15)
    data = fetch(reader).GetFieldData()
    assert [data.GetAbstractArray(name).GetValue(0) for name in ("Unit", "UnitOfTime")] == [
        "mV",
        "ms",
    ]


@pytest.mark.parametrize(
    ("words", "first", "step"),
    [
        ({}, 0, 1),
        ({"org_t": 100, "inc_t": 0.1}, 100, 0.1),
        ({"dim_t": 20}, 0, 5),
        ({"dim_t": 0, "inc_t": 3}, 0, 3),
        ({"dim_t": 0}, 0, 1),
        ({"t": None, "inc_t": 2}, 0, 2),
    ],
)
def test_times(result, words, first, step):
    reader = result(igb(FRAMES, **words))
    assert list(reader.TimestepValues) == pytest.approx(first + step * np.arange(5))
    for when, frame in ((3, 3), (1.7, 1), (-9, 0), (99, 4)):
        assert np.array_equal(read(reader, time=first + when * step)["vm"], FRAMES[frame])


def test_headers_with_comments_in_a_second_block_or_without_a_form_feed(result):
    content = igb(FRAMES)
    longer = content[:1023] + b" " + b"# once x:7 type:byte\r\n".ljust(1023) + content[1023:]
    assert np.array_equal(frames_of(result(longer)), FRAMES)
    assert np.array_equal(frames_of(result(content[:1023] + b" " + content[1024:])), FRAMES)


def test_a_long_gzip_of_several_members_is_read_in_any_order(result, tmp_path):
    write_mesh(tmp_path / "vm", *square(128))
    random = np.random.default_rng(2)
    first = random.integers(0, 2, 128**2) * 2.0
    parts = [header(x=128**2, t=1200, type="double", systeme="little_endian")]
    parts += [(first + 400 * part + np.arange(400)[:, None]).tobytes() for part in range(3)]
    reader = result(b"".join(gzip.compress(part, 1) for part in parts), "vm.igb.gz")
    for frame in [1199, 0, 399, 400, *random.integers(0, 1200, 20)]:
        assert np.array_equal(read(reader, time=float(frame))["vm"], first + frame)


@pytest.mark.parametrize("pack", [bytes, lambda content: gzip.compress(content, 0)])
def test_a_file_that_is_cut_short_gives_its_whole_frames(result, pack, log):
    assert np.array_equal(frames_of(result(pack(igb(FRAMES))[:-100])), FRAMES[:3])
    log.one_warning("3 whole frames", "says 5")


def test_doubts_about_a_header_are_warned_of(result, log):
    assert np.array_equal(frames_of(result(igb(FRAMES, t=3))), FRAMES[:3])
    log.one_warning("goes on after the 3 frames")
    assert np.array_equal(frames_of(result(igb(FRAMES, systeme=None))), FRAMES)
    log.one_warning("no byte order")


@pytest.mark.parametrize(
    "text",
    [
        "x:16 t:5 type:float systeme:little_endian fac_t:5",
        "x:16 t:5 type:float systeme:little_endian inc_t:5 fac_t:1",
        "x:16 t:5 type:float systeme:little_endian inc_t:5\r\n * thinned out, was inc_t:1",
        "X:16 T:5 TYPE:FLOAT Systeme:Little_Endian INC_T:5",
        "x:16,t:5, type:float,systeme:little_endian,inc_t:5,",
    ],
)
def test_headers_by_meshalyzers_rules(result, text):
    reader = result(text.encode().ljust(1023) + b"\f" + FRAMES.astype("<f4").tobytes())
    assert list(reader.TimestepValues) == [0, 5, 10, 15, 20]
    assert np.array_equal(frames_of(reader), FRAMES)


def test_a_long_of_four_bytes(result):
    assert np.array_equal(frames_of(result(igb(-FRAMES, "int", type="long"))), -FRAMES)


@pytest.mark.parametrize(
    ("kind", "order", "word"),
    [
        ("short", "little_endian", "f9ff"),
        ("short", "big_endian", "FFF9"),
        ("float", "big_endian", -7),
    ],
)
def test_transparent_values_are_missing(result, kind, order, word):
    found = frames_of(result(igb(-FRAMES, kind, order, transparent=word, facteur=2)))
    np.testing.assert_array_equal(found, np.where(FRAMES == 7, np.nan, -2 * FRAMES))


def test_frames_on_the_elements_unless_a_mesh_has_so_many_points(result, tmp_path):
    frames = np.arange(3 * 18).reshape(3, 18)
    reader = result(igb(frames))
    reader.UpdatePipeline(2)
    assert np.array_equal(vtk_to_numpy(fetch(reader).GetCellData().GetArray("vm")), frames[2])
    points, triangles = square(4)
    write_mesh(tmp_path / "wider", np.vstack([points, [[9, 9, 0], [9, 8, 0]]]), triangles[:9])
    assert np.array_equal(frames_of(result(igb(frames))), frames)


def test_a_column_may_hold_infinities(result):
    reader = result(b"inf\n-Inf\nNaN\n" + b"1.5\n" * 13, "vm.dat")
    np.testing.assert_array_equal(read(reader)["vm"][:4], [np.inf, -np.inf, np.nan, 1.5])


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("kind", ["double", "float", "byte"])
def test_a_file_that_is_rewritten_is_refused_until_it_is_reloaded(
    result, tmp_path, pack, kind, log
):
    frames = np.random.default_rng(1).integers(99, size=(900, 16))
    reader = result(pack(igb(frames)))
    reader.UpdatePipeline(0)
    (tmp_path / "vm.igb").write_bytes(pack(igb(frames + 1, kind)))
    reader.UpdatePipeline(1)
    log.one_error("rewritten", "Reload it")
    simple.ReloadFiles(reader)
    assert np.array_equal(read(reader, time=500)["vm"], frames[500] + 1)


def test_a_file_that_grows_is_still_read(result, tmp_path, log):
    reader = result(igb(FRAMES)[:-128])
    reader.UpdatePipeline(0)
    log.one_warning("cut short")
    with (tmp_path / "vm.igb").open("ab") as file:
        file.write(igb(FRAMES)[-128:])
    assert np.array_equal(read(reader, time=2)["vm"], FRAMES[2])


def spoiled(content):
    return content[:-20] + bytes([content[-20] ^ 1]) + content[-19:]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (igb(FRAMES[:, :15]), ["15 points", "sheet.pts has 16 points", "MeshFileName"]),
        (igb(FRAMES, x=90_000_000, type="vec9d"), ["6480000000 bytes a frame", "only 320"]),
        (gzip.compress(igb(FRAMES, x=90_000_000)), ["360000000 bytes a frame"]),
        (igb(FRAMES, x=2**30, y=2**30, z=2**30), ["limit"]),
        (igb(FRAMES, x=-16), ["x:-16"]),
        (igb(FRAMES, inc_t="0,5"), ["inc_t:0,5"]),
        (igb(FRAMES, transparent="none"), ["transparent:none"]),
        (igb(FRAMES, t="five"), ["t:five"]),
        (igb(FRAMES, type="complex"), ['"complex"']),
        (igb(FRAMES, systeme="middle"), ["systeme:middle"]),
        (igb(FRAMES, inc_t=-1), ["do not increase"]),
        (igb(FRAMES, org_t=1e300), ["do not increase"]),
        (igb(FRAMES, facteur=0), ["facteur:0"]),
        (spoiled(gzip.compress(igb(FRAMES), 0)), ["damaged"]),
        (igb(FRAMES)[:700], ["700 bytes"]),
        (bytes(2000), ["not an IGB file"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_a_bad_file_gets_one_error_and_the_reader_recovers(result, tmp_path, content, words, log):
    reader = result(content)
    reader.UpdatePipeline()
    log.one_error("vm.igb", *words)
    assert reader.GetDataInformation().GetNumberOfPoints() == 0
    (tmp_path / "good.igb").write_bytes(igb(FRAMES))
    reader.FileName = str(tmp_path / "good.igb")
    assert np.array_equal(read(reader, time=2.0)["good"], FRAMES[2])


def test_which_mesh_is_taken(result, tmp_path, log):
    def width(**properties):
        return read(result(igb(FRAMES), **properties))["xyz"].max()

    write_mesh(tmp_path / "bath", *square(5))
    assert width() == 3
    for suffix in ("pts", "elem"):
        (tmp_path / f"sheet.{suffix}").rename(tmp_path / f"sheet_e.{suffix}")
    write_mesh(tmp_path / "sheet_i", *square(4, 2))
    assert width() == 6
    write_mesh(tmp_path / "twin", *square(4, 3))
    result(igb(FRAMES)).UpdatePipeline()
    log.one_error("sheet_i.pts and twin.pts", "MeshFileName")
    assert width(MeshFileName="twin.elem") == width(MeshFileName=str(tmp_path / "twin")) == 9
    write_mesh(tmp_path / "vm", *square(4, 4))
    assert width() == 12
    (tmp_path / "alone").mkdir()
    result(igb(FRAMES), "alone/vm.igb").UpdatePipeline()
    log.one_error("no mesh beside", "MeshFileName")


def test_a_column_goes_on_the_points_or_the_elements(result, log):
    reader = result(b"nan\r\n" + b"-2.5e1\r\n" * 15, "lat.dat")
    np.testing.assert_array_equal(read(reader)["lat"], [np.nan] + [-25] * 15)
    assert len(reader.TimestepValues) == 0
    reader = result(gzip.compress(b"1\n" * 18), "scar.dat.gz")
    reader.UpdatePipeline()
    assert vtk_to_numpy(fetch(reader).GetCellData().GetArray("scar")).tolist() == [1] * 18
    for content, words in (
        (b"1\n" * 17, "17 points"),
        (b"0 1\n" * 16, "line 1"),
        (b"1,5\n" * 16, "point"),
    ):
        result(content, "bad.dat").UpdatePipeline()
        log.one_error("bad.dat", words)


def test_file_open_finds_the_reader(result, tmp_path):
    for name in ("vm.igb", "VM.IGB", "phie.igb.gz"):
        (tmp_path / name).write_bytes(igb(FRAMES))
        reader = simple.OpenDataFile(str(tmp_path / name))
        assert np.array_equal(frames_of(reader, name.split(".")[0]), FRAMES)
    (tmp_path / "lat.dat").write_text("3\n" * 16)
    assert read(simple.OpenDataFile(str(tmp_path / "lat.dat")))["lat"].sum() == 48
    (tmp_path / "tecplot.dat").write_text('TITLE = "flow"\n')
    assert not filters.vtkIGBReader.CanReadFile(str(tmp_path / "tecplot.dat"))
