"""The installed package, as a user calls it."""

import multiprocessing
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

import onebit
from onebit import _java

ROOT = Path(__file__).resolve().parents[3]
SMALL = {"tx": 2, "rx": 4, "slots": 16, "targets": [[0.2, -0.3, 2], [-0.1, 0.1]]}
RADAR = {
    "tx": 2,
    "rx": 4,
    "samples": 64,
    "loops": 16,
    "start_frequency_hz": 77e9,
    "slope_hz_per_s": 60e12,
    "sample_rate_hz": 2.5e6,
    "chirp_period_s": 92e-6,
}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def strongest(seed):
    return onebit.estimate(onebit.simulate(**SMALL, seed=seed)).nsf[0]


def test_arrays_and_files_give_the_same_targets():
    capture = onebit.simulate(**SMALL)
    result = onebit.estimate(capture)
    assert result.nsf == pytest.approx([0.2, -0.1], abs=0.01)
    assert result.magnitude == pytest.approx([2, 1], abs=0.15)
    assert result.score["success"]
    assert not list(Path.cwd().iterdir())
    np.savez("-a b.npz", **capture)
    assert np.array_equal(onebit.estimate("-a b.npz").ndf, result.ndf)
    with np.load("-a b.npz") as stored:
        assert np.array_equal(onebit.estimate(stored).ndf, result.ndf)
    other = capture | {"signs": np.asfortranarray(capture["signs"].astype(">c8")), "notes": {"by": "me"}, "pri_s": None}
    assert np.array_equal(onebit.estimate(other).ndf, result.ndf)


def test_a_matrix_and_no_target():
    n, q = np.ogrid[:8, :20]
    assert onebit.estimate(3 * np.exp(2j * np.pi * (0.2 * n - 0.3 * q))).magnitude == pytest.approx([3])
    assert onebit.estimate(onebit.simulate(targets="none", slots=8)).nsf_std.shape == (0,)


def test_keywords_reach_flags_and_settings():
    codes = np.exp(2j * np.pi * np.random.default_rng(1).random((2, 32)))
    capture = onebit.simulate(**SMALL, samples=32, waveforms=codes, rx_gains=[1, 1j, -1, 0.5 - 0.5j], snr=np.int64(10))
    assert np.array_equal(capture["waveforms"], codes)
    assert list(capture["rx_gains"]) == [1, 1j, -1, 0.5 - 0.5j]
    result = onebit.estimate(capture, lambda_=2.5, refine=False, unknown_noise=True)
    assert (result.estimator, result.services[1]["settings"]["lambda"]) == ("anm", "2.5")
    assert result.noise_sigma != capture["noise_sigma"]
    assert onebit.estimate(capture, unknown_noise=False).noise_sigma == pytest.approx(capture["noise_sigma"])


def test_the_bound_is_the_reference_value():
    bound = onebit.bound(ROOT / "integration-tests/data/standard-0db-uniform.npz", unknown_noise=True)
    assert bound.nsf[0] == pytest.approx(3.6388287e-07, rel=1e-6)


def test_frames_from_a_cube_and_a_mapping():
    frame = onebit.simulate(frame=True, loops=16, samples=64, targets=[[3, 30, 1]])
    (alone,) = onebit.fmcw(frame)
    assert alone.x_m == pytest.approx([1.5], abs=0.01)
    assert np.isnan(alone.elevation_deg).all()
    assert onebit.estimate(frame).targets == alone.targets
    assert np.sqrt(onebit.bound(frame, unquantized=True).range) == pytest.approx(alone.range_std, rel=0.1)
    clouds = onebit.fmcw(np.stack([frame["cube"]] * 3), RADAR, frames=range(1, 3))
    assert [cloud.frame for cloud in clouds] == [1, 2]
    assert clouds[1].range_m == pytest.approx(alone.range_m, abs=1e-4)
    with pytest.raises(onebit.InputError, match=r"config: .*loop"):
        onebit.fmcw(frame["cube"], RADAR | {"loops": "many"})


def test_the_case_of_an_option_does_not_matter():
    assert onebit.simulate(SNR=3, Slots=12)["noise_sigma"] == onebit.simulate(snr=3, slots=12)["noise_sigma"]


def test_errors_and_warnings_have_the_products_words():
    capture = onebit.simulate(**SMALL)
    for call, message in [
        (lambda: onebit.estimate(capture | {"signs": capture["signs"][1:]}), r"^capture: .*signs"),
        (lambda: onebit.estimate(capture, lamda=1), "did you mean 'lambda'"),
        (lambda: onebit.estimate(capture, "nam"), "did you mean 'anm'"),
        (lambda: onebit.estimate("missing.npz"), "missing.npz: no such file"),
        (lambda: onebit.estimate({}), "no array"),
        (lambda: onebit.estimate(capture, plugins="nowhere"), "does not exist"),
        (lambda: onebit.simulate(snr="loud"), "snr"),
    ]:
        with pytest.raises(onebit.InputError, match=message):
            call()
    with pytest.warns(onebit.RadarWarning, match="eceiver 1") as seen:
        result = onebit.estimate(onebit.simulate(stuck=1))
    assert seen[0].filename == __file__
    assert result.faults[0]["kind"] == "stuck"


def test_threads_and_forked_children_get_their_own_answers():
    expected = [strongest(seed) for seed in range(4)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(strongest, range(4))) == expected
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        with multiprocessing.get_context("fork").Pool(1) as children:
            assert children.map(strongest, range(4)) == expected
    assert strongest(0) == expected[0]


def test_ctrl_c_stops_a_call_and_the_next_works():
    capture = onebit.simulate()
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        with pytest.raises(KeyboardInterrupt):
            onebit.estimate(capture, "anm", tolerance=1e-12, iterations=10**6)
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert len(onebit.estimate(capture).nsf) == 4


def test_a_function_or_an_array_sets_the_thresholds():
    seen = []

    def follow(pulse):
        seen.append(pulse)
        return 0.3 * pulse.rms * pulse.earlier_signs[-1] if pulse.index else np.zeros(pulse.shape)

    scene = {**SMALL, "active_tx": "all", "pulses": "all", "snr": 10, "threshold_bits": 0}
    capture = onebit.simulate(**scene, thresholds=follow)
    signs = capture["signs"]
    assert [pulse.index for pulse in seen] == list(range(len(signs)))
    assert np.array_equal(seen[-1].earlier_signs, signs[:-1])
    assert seen[0].full_scale > seen[0].rms > 0
    assert np.array_equal(capture["thresholds"][1:], 0.3 * seen[0].rms * signs[:-1])
    again = onebit.simulate(**scene, thresholds=capture["thresholds"])
    assert np.array_equal(again["signs"], signs)
    assert onebit.estimate(again).score["success"]


def test_a_function_may_call_us_and_may_fail():
    def estimating(pulse):
        return onebit.estimate(np.full((4, 4), 0.2j)).magnitude[0] if pulse.index == 1 else 0

    assert onebit.load(onebit.simulate(**SMALL, thresholds=estimating))["thresholds"][1] == pytest.approx(0.2, abs=0.01)
    with pytest.raises(ZeroDivisionError):
        onebit.simulate(**SMALL, thresholds=lambda pulse: 1 / pulse.index)
    for wrong, message in [(np.ones(7), "does not broadcast"), (lambda _: None, "NoneType"), (np.nan, "not finite")]:
        with pytest.raises(onebit.InputError, match=message):
            onebit.simulate(**SMALL, thresholds=wrong)


def test_a_function_knows_what_a_java_strategy_knows():
    seen = []

    def dither(pulse):
        seen.append(pulse)
        return pulse.noise_sigma * pulse.random.normal(size=pulse.shape)

    scene = {**SMALL, "snr": -10, "repeats": 200, "periodic": True}
    capture = onebit.load(onebit.simulate(**scene, thresholds=dither))
    assert np.abs(capture["counts"].real).max() > 127
    assert np.array_equal(seen[-1].earlier_signs, capture["counts"][:-1])
    assert np.array_equal(seen[-1].earlier_thresholds, capture["thresholds"][:-1])
    assert np.array_equal(seen[0].waveforms, capture["waveforms"])
    assert seen[0].noise_sigma == capture["noise_sigma"]
    assert np.array_equal(onebit.simulate(**scene, thresholds=dither)["counts"], capture["counts"])


def test_a_score_is_that_of_estimate_and_leaves_out_what_is_not_given():
    capture = onebit.simulate(**SMALL)
    ours = onebit.estimate(capture)
    assert vars(onebit.score(ours, capture)) == pytest.approx(ours.score)
    off = onebit.score({"nsf": [0.21, 0.4], "ndf": [-0.3, 0.4]}, capture)
    assert (off.detected, off.missed, off.false_alarms) == (1, 1, 1)
    assert off.nsf_mse == pytest.approx(1e-4)
    assert np.isnan([off.magnitude_mse, off.phase_mse, off.matrix_error]).all()
    for wrong, message in [({"nsf": [0]}, "nsf and ndf"), ({"nsf": [0], "ndf": [0, 1]}, "it has 2 values")]:
        with pytest.raises(onebit.InputError, match=message):
            onebit.score(wrong, capture)


def test_functions_in_a_study_fail_alone_and_a_change_is_noticed():
    Path("s.study").write_text(
        "tx = 2\nrx = 4\nslots = 16\ntargets = 0.2 -0.3\ntrials = 4\nsnr = 20\n"
        "[mine]\nestimator = mine\n[flip]\nthresholds = flip\n"
    )
    calls = []
    offset = 0.01

    def mine(capture):
        assert not any(key.startswith("true") for key in capture)
        calls.append(capture["thresholds"].shape == capture["signs"].shape)
        return {"nsf": 0.2 + offset, "ndf": -0.3 + 0 / (len(calls) - 2)}

    def run(trials):
        flip = {"flip": lambda pulse: (-1) ** pulse.index * pulse.rms * (1 + 1j)}
        return onebit.study("s.study", "out", estimators={"mine": mine}, thresholds=flip, trials=trials)

    with pytest.warns(onebit.RadarWarning, match="ZeroDivisionError"):
        own, flipped = run(4).summary
    assert calls == [True] * 4
    assert (own["failed"], flipped["failed"], flipped["success"]) == (1, 0, 1)
    assert own["nsf_mse"] == pytest.approx(1e-4)
    assert "in mine: return" in Path("out/trials.csv").read_text()
    assert not run(5).warnings
    offset = 0.02
    with pytest.raises(onebit.InputError, match=r"python\.mine 1\.0\.0 was rebuilt"):
        run(6)
    mine.version = "2"
    with pytest.warns(onebit.RadarWarning, match=r"python\.mine"):
        run(6)


DRIVE = {
    "frame": True,
    "loops": 32,
    "samples": 64,
    "tx_power_dbm": 10,
    "antenna_gain_dbi": 6,
    "noise_figure_db": 25,
    "capture_period_s": 0.1,
    "ego": "still",
    "object": "pedestrian 0.3 1.5 0 1.1 | point -2 2 | point 2.5 4.5 | point 1 1.2",
}


def test_a_stream_yields_as_it_goes_and_can_be_left():
    endless = onebit.stream(simulate=True, **SMALL)
    for number in range(3):
        result = next(endless)
        assert result.sequence == number
        assert result.nsf[0] == pytest.approx(0.2, abs=0.02)
        assert strongest(1) == pytest.approx(0.2, abs=0.02)
    endless.close()
    with pytest.raises(onebit.InputError, match="nowhere"):
        next(onebit.stream("nowhere.npz"))


def test_a_reader_of_ros_bags_finds_the_streams_points():
    bags = (import_module if "ONEBIT_ALL_TESTS" in os.environ else pytest.importorskip)("rosbags.highlevel")
    results = list(onebit.stream(simulate=True, count=6, out=["a.mcap", "a.csv"], **DRIVE))
    (walker,) = results[-1].tracks
    assert (walker["y_m"], walker["vy_mps"]) == pytest.approx((2.05, 1.1), abs=0.4)
    assert len(Path("a.csv").read_text().splitlines()) == 1 + sum(len(result.tracks) for result in results)
    with bags.AnyReader([Path("a.mcap")]) as reader:
        read = [(link.topic, time, reader.deserialize(data, link.msgtype)) for link, time, data in reader.messages()]
    clouds = [(time, cloud) for topic, time, cloud in read if topic == "/radar/points"]
    assert {topic for topic, _, _ in read} == {"/radar/points", "/radar/tracks"}
    for result, (time, cloud) in zip(results, clouds, strict=True):
        points = cloud.data.view("<f4").reshape(cloud.width, -1)
        assert time == pytest.approx(1e9 * result.time_s, abs=1)
        # ROS has x ahead and y to the left.
        assert np.allclose(points[:, :2], np.column_stack([result.y_m, -result.x_m]), atol=1e-5)


def test_reach():
    chip = {"samples": 63, "slots": 16, "repeats": 1, "object": "none", "isolation_db": "none", "sample_rate_hz": 2e7}
    full, bit = onebit.reach([12, "1 zero"], scene="drive", rcs_dbsm=-10, **chip)
    assert bit.range_m / full.range_m == pytest.approx((2 / np.pi) ** 0.25, abs=0.005)
    assert np.interp(full.range_m, full.ranges_m, full.chances) == pytest.approx(0.9, abs=0.01)


def test_compare_and_design():
    best = onebit.design(**SMALL, snr=10, draws=4)
    assert best.shares.sum() == pytest.approx(1)
    assert best.floor_db <= best.loss_db < best.uniform_loss_db - 1
    rows = onebit.compare(["zero", lambda pulse: 0, np.zeros(1), best, "uniform"], **SMALL, snr=10, trials=3)
    assert [row.thresholds for row in rows] == ["zero", "lambda", "array", "designed", "uniform"]
    assert rows[0].loss_db == pytest.approx(rows[1].loss_db) == pytest.approx(rows[2]["loss_db"])
    assert rows[3].loss_db < rows[4].loss_db - 1
    assert not list(Path.cwd().iterdir())


def test_a_study_gives_its_summary():
    Path("a.study").write_text("sweep = snr\nvalues = 0 20\nplot = nsf_mse\nslots = 12\n[One bit]\n")
    low, high = onebit.study("a.study", trials=3).summary
    assert high["nsf_mse"] < low["nsf_mse"]
    assert onebit.study("a.study", out="results", trials=3).summary == [low, high]
    assert Path("results/report.html").is_file()


def test_load_unpacks_a_capture():
    packed = onebit.simulate(**SMALL, thresholds="two-level", packed=True)
    np.savez("packed.npz", **packed)
    plain = onebit.load("packed.npz")
    bits = np.unpackbits(packed["packed_signs"], axis=-1) * 2.0 - 1
    assert np.array_equal(plain["signs"], bits[..., ::2] + 1j * bits[..., 1::2])
    assert np.array_equal(plain["thresholds"], np.broadcast_to(packed["thresholds"], plain["signs"].shape))


def test_relative_paths_hold_in_a_folder_that_was_made_anew(tmp_path):
    folder = tmp_path / "work"
    onebit.close()
    for _ in range(2):
        folder.mkdir()
        os.chdir(folder)
        np.save("a.npy", np.full((4, 4), 1j))
        assert onebit.estimate("a.npy").magnitude == pytest.approx([1])
        os.chdir(tmp_path)
        shutil.rmtree(folder)


def test_a_folder_outside_ascii_in_the_c_locale(tmp_path):
    folder = tmp_path / "Me\u00dfdaten"
    folder.mkdir()
    np.save(folder / "a.npy", np.full((4, 4), 1j))
    code = "import onebit; print(len(onebit.estimate('a.npy').nsf))"
    environment = os.environ | {"LC_ALL": "C"}
    assert subprocess.check_output([sys.executable, "-c", code], cwd=folder, env=environment) == b"1\n"


def test_java_options_keep_the_backslashes_of_windows():
    assert _java.words(r'-Xmx1g "-Dx=C:\a b"', windows=True) == ["-Xmx1g", r"-Dx=C:\a b"]
    assert _java.words(r"-Dx='a b' -Dy=c\ d", windows=False) == ["-Dx=a b", "-Dy=c d"]


def test_the_manuals_samples_run():
    for page in (ROOT / "README.md", ROOT / "docs/python.md"):
        code = "\n".join(re.findall("```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL))
        assert "onebit.estimate" in code
        exec(code, {})


def test_plugins_and_a_missing_java(monkeypatch):
    plugins = ROOT / "integration-tests/data/release-1/plugins"
    capture = onebit.simulate(thresholds="ramp", plugins=plugins, threshold_bits=0)
    assert np.diff(capture["thresholds"][0, 0].real).min() > 0
    onebit.close()
    monkeypatch.setenv("JAVA_HOME", "nowhere")
    with pytest.raises(onebit.Error, match="Java 17 or later"):
        onebit.simulate()
    run = subprocess.run([sys.executable, "-m", "onebit", "list"], capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr[:14]) == (1, "error: Java 17")
