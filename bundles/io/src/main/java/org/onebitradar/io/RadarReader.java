package org.onebitradar.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Antennas;
import org.onebitradar.model.CodedRadar;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Pulse;
import org.onebitradar.model.Schedule;
import org.onebitradar.model.Timing;
import org.onebitradar.model.Window;

/** Makes a capture's radar from its file's arrays, and from the shape of its data. */
final class RadarReader {
    private final CaptureFields fields;

    RadarReader(CaptureFields fields) {
        this.fields = fields;
    }

    CodedRadar radar(String name, NdArray data) {
        if (data.size() == 0) {
            throw new InputException(name + ": empty (" + data + ")");
        }
        Optional<NdArray> pulseMask = fields.find("pulse_mask");
        int slots = pulseMask.map(NdArray::size).orElse(data.length(0));
        if (pulseMask.isPresent() && !pulseMask.get().fits(slots)) {
            throw new InputException("pulse_mask: expected a vector, found " + pulseMask.get());
        }
        Limits.requireCells(1, slots);
        List<Integer> sent = on("pulse_mask", pulseMask, 0, slots);
        if (sent.isEmpty()) {
            throw new InputException("pulse_mask: no pulse was sent");
        }
        NdArray waveforms = fields.require("waveforms");
        if (waveforms.size() == 0
                || (waveforms.rank() > 2 && waveforms.size() != waveforms.length(0) * waveforms.length(1))) {
            throw new InputException("waveforms: expected M x L, found " + waveforms);
        }
        Optional<NdArray> txMask = fields.find("tx_mask");
        Optional<NdArray> rxMask = fields.find("rx_mask");
        int samples = data.length(2);
        int oversampling = fields.whole("waveform_oversampling").orElse(1);
        boolean oneWaveform = waveforms.rank() < 2
                || (waveforms.fits(waveforms.size())
                        && (waveforms.size() / oversampling == samples
                                || (waveforms.size() / oversampling < samples && data.rank() == 3 && samples > 1))
                        && txMask.map(mask -> mask.size() == sent.size()).orElse(true));
        int transmitters = oneWaveform ? 1 : waveforms.length(0);
        if (!oneWaveform
                && waveforms.length(1) != samples
                && waveforms.length(0) == samples
                && data.length(0) == sent.size()) {
            throw new InputException("waveforms: is " + waveforms + ", which looks transposed: it must be M x L, and "
                    + name + " has L = " + samples);
        }
        if (!oneWaveform
                && waveforms.length(1) != samples
                && data.rank() == 3
                && (waveforms.length(1) == data.length(0) || waveforms.length(1) == data.length(1))
                && pulseMask.isEmpty()) {
            throw new InputException(name + ": is " + data
                    + ", which looks transposed: it must be P x R x L, and waveforms has L = " + waveforms.length(1));
        }
        String perPulse = pulseMask.isPresent()
                ? "pulse_mask has " + sent.size() + " sent pulses"
                : name + " has " + sent.size() + " pulses";
        txMask.ifPresent(mask -> CaptureFields.requireShape(
                "tx_mask",
                mask,
                "P x M; " + perPulse + " and waveforms has " + transmitters + " rows",
                sent.size(),
                transmitters));
        int receivers = rxMask.map(mask -> sent.size() == 1
                        ? mask.size()
                        : mask.length(0) != sent.size() && mask.length(1) == sent.size()
                                ? mask.length(0)
                                : mask.length(1))
                .orElse(data.length(1));
        rxMask.ifPresent(
                mask -> CaptureFields.requireShape("rx_mask", mask, "P x N; " + perPulse, sent.size(), receivers));
        Limits.requireCells((long) transmitters * receivers, slots);
        List<Pulse> pulses = IntStream.range(0, sent.size())
                .mapToObj(p -> new Pulse(
                        sent.get(p), on("tx_mask", txMask, p, transmitters), on("rx_mask", rxMask, p, receivers)))
                .toList();
        CodedRadar radar = CodedRadar.of(
                        CaptureFields.finite("waveforms", waveforms, transmitters),
                        oversampling,
                        new Schedule(transmitters, receivers, slots, pulses))
                .with(antennas(transmitters, receivers, slots))
                .withTiming(timing())
                .withTxCodes(fields.given("tx_codes").map(codes -> {
                    CaptureFields.requireShape("tx_codes", codes, "P x M; " + perPulse, sent.size(), transmitters);
                    return CaptureFields.finite("tx_codes", codes, sent.size());
                }))
                .withRealSamples(fields.flag("real_samples"));
        return radar.with(window(radar, data))
                .withRepeats(fields.whole("repeats").orElse(1))
                .withSamplesPerSlot(fields.number("samples_per_slot"))
                .withMaxDelay(fields.number("max_delay"))
                .withRangeWalk(walkSign());
    }

    private int walkSign() {
        double sign = fields.number("range_walk").orElse(0);
        if (sign != Math.signum(sign)) {
            throw new InputException("range_walk: must be 1 or -1, not " + sign);
        }
        return (int) sign;
    }

    // A walk needs the carrier, and its capture may give the slot in samples alone.
    private Optional<Timing> timing() {
        boolean implied = walkSign() != 0 && fields.has("samples_per_slot") && fields.has("sample_rate_hz");
        return fields.has("carrier_hz") && (fields.has("pri_s") || implied)
                ? Optional.of(new Timing(
                        fields.number("carrier_hz").orElseThrow(),
                        fields.number("pri_s")
                                .orElseGet(() -> fields.number("samples_per_slot")
                                                .orElseThrow()
                                        / fields.number("sample_rate_hz").orElseThrow())))
                : Optional.empty();
    }

    // Data of any other shape get the usual window, and so the usual complaint.
    private Window window(CodedRadar radar, NdArray data) {
        int samples = data.size() / radar.rows();
        boolean longer =
                samples > radar.samples() && data.fits(radar.pulses().size(), radar.activeReceivers(), samples);
        return new Window(
                radar.samples(),
                longer ? samples : radar.samples(),
                fields.flag("periodic"),
                fields.number("sample_rate_hz"));
    }

    private Antennas antennas(int transmitters, int receivers, int slots) {
        Antennas usual = Antennas.standard(transmitters, receivers);
        Antennas antennas = usual.withPositions(
                        fields.reals("tx_positions").orElse(usual.txPositions()),
                        fields.reals("rx_positions").orElse(usual.rxPositions()))
                .withHeights(
                        fields.reals("tx_heights").orElse(usual.txHeights()),
                        fields.reals("rx_heights").orElse(usual.rxHeights()))
                .withGains(
                        fields.gains("tx_gains").orElse(usual.txGains()),
                        fields.gains("rx_gains").orElse(usual.rxGains()));
        try {
            Limits.requireAperture(antennas, slots);
        } catch (InputException e) {
            throw e.in("tx_positions, rx_positions" + (antennas.hasHeights() ? ", tx_heights, rx_heights" : ""));
        }
        return antennas;
    }

    // A mask that is left out has everything on.
    private static List<Integer> on(String name, Optional<NdArray> mask, int row, int count) {
        return IntStream.range(0, count)
                .filter(i -> mask.map(array -> {
                            Complex entry = array.get(row * count + i);
                            if (entry.im() != 0 || (entry.re() != 0 && entry.re() != 1)) {
                                throw new InputException(name
                                        + ": a mask holds only 0 and 1 (it is not a list of indices), but this has "
                                        + entry.re());
                            }
                            return entry.re() == 1;
                        })
                        .orElse(true))
                .boxed()
                .toList();
    }
}
