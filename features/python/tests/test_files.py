"""Recordings and matrices as users of other tools have them. The echoes here come from the textbook formula."""

from pathlib import Path

import numpy as np
import pytest

import onebit

C, SLOPE, RATE, PERIOD = 299_792_458, 60e12, 5e6, 100e-6
RADAR = {
    "tx": 1,
    "rx": 4,
    "samples": 128,
    "loops": 16,
    "start_frequency_hz": 77e9,
    "slope_hz_per_s": SLOPE,
    "sample_rate_hz": RATE,
    "chirp_period_s": PERIOD,
}
RANGE, VELOCITY, ANGLE = 4.3, 1.7, 21.0


def cube(samples=128, start=77e9, slope=SLOPE, seed=1):
    """Loops x receivers x samples, for a point that is at RANGE in the middle of the frame."""
    loop, receiver, sample = np.ogrid[:16, :4, :samples]
    distance = RANGE + VELOCITY * ((loop - 7.5) * PERIOD + sample / RATE)
    cycles = 2 * distance / C * (start + slope * sample / RATE) + receiver * np.sin(np.radians(ANGLE)) / 2
    noise = np.random.default_rng(seed).normal(size=(16, 4, samples, 2)) @ [1, 1j]
    return 100 * np.exp(2j * np.pi * cycles) + 10 * noise


def assert_right(frames):
    (points,) = frames
    assert np.column_stack([points.range_m, points.velocity_mps, points.angle_deg]) == pytest.approx(
        np.array([[RANGE, VELOCITY, ANGLE]]), abs=0.25
    )
    assert (points.range_m[0], points.velocity_mps[0]) == pytest.approx((RANGE, VELOCITY), abs=0.008)


def test_a_cards_words_in_one_long_array():
    pairs = cube().reshape(-1, 2)
    assert_right(onebit.fmcw(np.rint(np.hstack([pairs.real, pairs.imag])).astype("i2").ravel(), RADAR))


@pytest.mark.parametrize(("samples", "start"), [(128, 77e9), (200, 77e9 - 60 * SLOPE / RATE)])
def test_kept_samples_whether_the_configuration_counts_them_or_all(samples, start):
    idle = np.pad(cube(), [(0, 0), (0, 0), (60, 12)], constant_values=500)
    assert_right(onebit.fmcw(idle, RADAR | {"samples": samples, "start_frequency_hz": start}, keep_samples="60-187"))


def test_kept_samples_must_exist():
    with pytest.raises(onebit.InputError, match="keep-samples: the chirps were read as 128"):
        onebit.fmcw(cube(), RADAR, keep_samples="10-200")


def triangle():
    both = cube()
    both[1::2] = cube(start=77e9 + SLOPE * 127 / RATE, slope=-SLOPE, seed=2)[1::2]
    return both


@pytest.mark.filterwarnings("ignore::onebit.RadarWarning")
@pytest.mark.parametrize(
    ("samples", "change", "words"),
    [
        (cube(), {"chirp_period_s": 10e-6}, "chirp_period_s is 1.00e-05 s"),
        (np.fft.fft(cube() * np.hanning(128)), {}, "range bins"),
        (triangle(), {}, "sweeps down"),
    ],
)
def test_what_cannot_be_right_is_named(samples, change, words):
    assert words in " ".join(onebit.fmcw(samples, RADAR | change, max_targets=20)[0].warnings)


def test_the_points_of_tis_demo_are_no_samples(tmp_path):
    (tmp_path / "log.dat").write_bytes(b"cut off" + 50 * bytes([2, 1, 4, 3, 6, 5, 8, 7]).ljust(64))
    with pytest.raises(onebit.InputError, match="detected points"):
        onebit.fmcw(tmp_path / "log.dat", RADAR)


def sources(elements, angles):
    random = np.random.default_rng(1)
    steering = np.exp(1j * np.pi * np.outer(np.arange(elements), np.sin(np.radians(angles))))
    return steering @ (random.normal(size=(len(angles), 200, 2)) @ [1, 1j]) + 0.1 * (
        random.normal(size=(elements, 200, 2)) @ [1, 1j]
    )


def test_directions_from_a_sparse_line_and_from_too_few_antennas():
    sparse = sources(7, [-25, 30])
    sparse[[2, 3, 5]] = np.nan
    with pytest.warns(onebit.RadarWarning, match="NaN"):
        assert sorted(onebit.estimate(sparse, angles_only=True).angle_deg) == pytest.approx([-25, 30], abs=0.3)
    with pytest.warns(onebit.RadarWarning, match="more sources"):
        onebit.estimate(sources(4, [-50, -15, 15, 50]), angles_only=True)


@pytest.mark.filterwarnings("ignore::onebit.RadarWarning")
@pytest.mark.parametrize("lag", [1, -1])
def test_outer_codes_that_are_one_pulse_off(lag):
    scene = {"tx": 4, "rx": 4, "slots": 32, "active_tx": "all", "active_rx": "all", "pulses": "all", "targets": 2}
    capture = onebit.simulate(**scene, tx_codes="hadamard", snr=0, seed=3)
    assert not onebit.estimate(capture).faults
    late = onebit.estimate(capture | {"tx_codes": np.roll(capture["tx_codes"], lag, axis=0)})
    assert [fault["cause"] for fault in late.faults] == ["late_codes"]


@pytest.mark.filterwarnings("ignore::onebit.RadarWarning")
def test_whole_numbers_for_i_and_q_deep_in_an_hdf5_file():
    found = onebit.estimate(Path(__file__).resolve().parents[3] / "integration-tests/data/writers/nested-int16.h5")
    assert (found.nsf[0], found.ndf[0], found.magnitude[0]) == pytest.approx((0.1, 0.2, 1000), rel=1e-4)


def test_a_simulated_stream_keeps_the_configurations_frame_period(tmp_path):
    (tmp_path / "radar").write_text(
        "".join(f"{key} = {value}\n" for key, value in RADAR.items()) + "frame_period_s=0.5"
    )
    *_, last = onebit.stream(simulate=True, frame=True, config=tmp_path / "radar", targets="3 -20 1.0", count=3)
    assert (last.time_s, last.range_m[0]) == pytest.approx((1, 4), abs=0.03)


def test_messages_are_in_our_own_words(tmp_path):
    (tmp_path / "design.json").write_text('{"levels": [1, 2],\n"shares": [0.5')
    with pytest.raises(onebit.InputError, match=r"or it is cut off, at line 2$"):
        onebit.simulate(thresholds="designed", file=tmp_path / "design.json")
    with pytest.warns(onebit.RadarWarning, match=r"deadline of 1.0E-300 s"):
        onebit.estimate(onebit.simulate(), deadline=1e-300)
    packed = onebit.simulate(packed=True)
    with pytest.raises(onebit.InputError, match=r"window: must be a whole number from 1 to \d+"):
        onebit.estimate(packed | {"window": 1e12})
