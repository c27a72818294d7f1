"""The shared library, as a second front end would load it."""

import ctypes
import os
import re
from pathlib import Path

from paraview import simple

from programs import ROOT, run

BUILD = Path(os.environ["SPIRALDRIFT_TEST_OUTPUT"]).parents[1]
(LIBRARY,) = BUILD.glob("*/libspiraldrift.so")


def exported(library):
    return set(run("nm", "--dynamic", "--defined-only", "--just-symbols", library).split())


def test_it_exports_its_headers_and_the_plugin_none_of_them():
    headers = "".join(path.read_text() for path in (ROOT / "src").glob("spiraldrift*.h"))
    assert exported(LIBRARY) == set(re.findall(r"\b(sd_\w+)\(", headers))
    plugin = exported(BUILD / "lib" / "SpiralDrift" / "SpiralDrift.so")
    assert [name for name in plugin if name.startswith("sd_")] == []


def test_its_models_are_the_panels_with_the_same_defaults():
    core = ctypes.CDLL(str(LIBRARY))
    core.sd_model_name.restype = core.sd_kinetics_parameter_name.restype = ctypes.c_char_p
    core.sd_setting_default_text.restype = ctypes.c_char_p
    core.sd_kinetics_parameter_value.restype = ctypes.c_double
    source = simple.SpiralResponse()
    models = [core.sd_model_name(k).decode() for k in range(core.sd_model_count())]
    assert len(models) == len(source.GetProperty("Kinetics").Available)
    for model in models:
        source.Kinetics, kinetics = model, ctypes.c_void_p()
        if model == "Custom":
            assert source.Kinetics.Equations == core.sd_setting_default_text(b"Equations").decode()
            continue
        assert core.sd_kinetics_create(model.encode(), None, ctypes.byref(kinetics)) == 0
        for k in range(core.sd_kinetics_parameter_count(kinetics)):
            name = core.sd_kinetics_parameter_name(kinetics, k).decode()
            value = source.Kinetics.SMProxy.GetProperty(name).GetElement(0)
            assert value == core.sd_kinetics_parameter_value(kinetics, k)
        core.sd_kinetics_destroy(kinetics)
