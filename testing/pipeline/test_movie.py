"""Images as a movie, from files that Pillow writes."""

import pickle

import numpy as np
import pytest
from paraview import simple
from PIL import Image

import spiraldrift as sd
from readout import read

ROWS, COLUMNS, PIXEL, RATE = 28, 36, 0.25, 400
# As the picture shows it, with y upwards.
CENTRE = np.array([14.3, 17.6])


def make_pictures():
    """Eighty frames of a spiral that turns counterclockwise once in twenty, the top row first."""
    y, x = np.mgrid[:ROWS, :COLUMNS]
    z = x + 1j * y[::-1] - CENTRE @ [1, 1j]
    phases = np.angle(z) + abs(z) / 4 - np.arange(80)[:, None, None] * np.pi / 10
    return (128 + 100 * np.tanh(abs(z) / 2) * np.cos(phases)).astype("u1")


def write_files(kind, folder):
    """ParaView takes a TIFF to start with its bottom row."""
    pictures = make_pictures()[:, :: 1 if kind == "png" else -1]
    if kind == "pages":
        pages = [Image.fromarray(200 * picture.astype("u2")) for picture in pictures]
        pages[0].save(folder / "movie.tif", save_all=True, append_images=pages[1:])
        return [str(folder / "movie.tif")]
    names = [str(folder / f"frame_{k:02d}.{kind}") for k in range(len(pictures))]
    for name, picture in zip(names, pictures, strict=True):
        Image.fromarray(picture).convert("RGB" if kind == "png" else "L").save(name)
    return names


def open_files(names, as_stack=0):
    if len(names) == 1:
        return simple.TIFFReader(FileName=names[0])
    reader = simple.PNGSeriesReader if names[0].endswith("png") else simple.TIFFSeriesReader
    return reader(FileNames=names, ReadAsImageStack=as_stack)


def check(points, centres):
    assert len(points) == 3
    assert abs(points[:, :2] - PIXEL * CENTRE).max() < 0.1 * PIXEL
    assert centres["Period"] == pytest.approx(20 * 1000 / RATE, rel=0.005)
    assert set(centres["Chirality"]) == {1}


@pytest.mark.parametrize("kind", ["pages", "tif", "png"])
def test_files_give_the_spiral_in_mm_and_ms(kind, tmp_path):
    names = write_files(kind, tmp_path)
    for as_stack in range(min(len(names), 2)):
        movie = simple.ImageMovie(
            Input=open_files(names, as_stack), FrameRate=RATE, PixelSize=PIXEL
        )
        movie.UpdatePipelineInformation()
        assert list(movie.TimestepValues) == [2.5 * k for k in range(80)]
        centres = read(simple.SpiralTips(Input=movie), 2, 79 * 2.5)
        check(centres["xyz"], centres)
    centres = sd.tips(sd.movie(names, frame_rate=RATE, pixel_size=PIXEL)).centres
    check(centres["Points"], centres)


def test_a_stack_and_a_file_are_the_same_movie(tmp_path):
    stack = sd.movie(200.0 * make_pictures()[:, ::-1], frame_rate=RATE, pixel_size=PIXEL)
    file = sd.read(write_files("pages", tmp_path)[0], frame_rate=RATE, pixel_size=PIXEL)
    file = pickle.loads(pickle.dumps(file))
    assert np.array_equal(stack.points, file.points)
    assert np.array_equal(stack.at(50)["Signal"], file.at(51)["Signal"])


def test_bad_input(tmp_path, log):
    names = write_files("png", tmp_path)
    movie = simple.ImageMovie(Input=open_files(names), FrameRate=0)
    movie.UpdatePipeline()
    log.one_error("FrameRate")
    movie.FrameRate = 100
    assert len(read(movie, 0, 30)["PNGImage"]) == ROWS * COLUMNS
    simple.ImageMovie(Input=simple.Sphere()).UpdatePipeline()
    log.one_error("not an image")
    simple.SpiralTips(Input=open_files(write_files("pages", tmp_path))).UpdatePipeline()
    log.one_error("Image Movie")
    simple.ImageMovie(Input=simple.PNGSeriesReader(FileNames=names[:1])).UpdatePipeline()
    log.one_error("single image", "TIFF Reader")
    Image.new("L", (9, 9)).save(names[5])
    for frames, words in (
        (names, "differ in size"),
        (np.zeros((9, 9)), "no image"),
        ([tmp_path / "no.tif"], "cannot be opened"),
    ):
        with pytest.raises(sd.SpiralDriftError, match=words):
            sd.movie(frames).at(5)
