package org.onebitradar.io.mmwave;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.JsonFields;
import org.onebitradar.model.InputException;

/** Translates mmWave Studio's .mmwave.json. The chips of a cascade become one radar, whose antennas count on from chip to chip. */
final class StudioJson {
    private static final int MOST_CHIRPS = 512;

    private final List<JsonFields> chips;
    private final List<TiCommands.Command> commands = new ArrayList<>();

    private StudioJson(List<JsonFields> chips) {
        this.chips = chips;
    }

    static TiCommands commands(JsonFields file) {
        List<JsonFields> devices = file.get("mmWaveDevices").items();
        if (devices.isEmpty() || devices.size() > 4) {
            throw new InputException("mmWaveDevices: expected one to four, found " + devices.size());
        }
        StudioJson json = new StudioJson(
                devices.stream().map(device -> device.get("rfConfig")).toList());
        json.translate(devices.get(0).get("rawDataCaptureConfig"));
        return new TiCommands(json.commands, "");
    }

    private void translate(JsonFields capture) {
        JsonFields first = chips.get(0);
        if (first.get("waveformType").text().matches("(?i).*(adv|contin).*")) {
            throw new InputException(first.get("waveformType").name()
                    + ": advanced frames and chirps and continuous waves are not supported");
        }
        add(
                "channelCfg",
                first.get("rlChanCfg_t"),
                joined(4, chip -> chip.get("rlChanCfg_t").get("rxChannelEn").number()));
        JsonFields adc = first.get("rlAdcOutCfg_t").get("fmt");
        add(
                "adcCfg",
                adc,
                adc.get("b2AdcBits").numberOr(2),
                adc.get("b2AdcOutFmt").numberOr(1));
        JsonFields format = capture.get("rlDevDataFmtCfg_t");
        if (format.isPresent()) {
            add(
                    "adcbufCfg",
                    format,
                    0,
                    format.get("iqSwapSel").numberOr(0),
                    format.get("chInterleave").numberOr(1));
        }
        JsonFields packet = capture.get("rlDevDataPathCfg_t").get("transferFmtPkt0");
        add("lvdsStreamCfg", packet, -1, 0, (int) packet.numberOr(1) & 0x3F);
        for (JsonFields each : first.get("rlProfiles").items()) {
            JsonFields profile = each.get("rlProfileCfg_t");
            add(
                    "profileCfg",
                    profile,
                    profile.get("profileId").number(),
                    profile.get("startFreqConst_GHz").number(),
                    profile.get("idleTimeConst_usec").number(),
                    profile.get("adcStartTimeConst_usec").number(),
                    profile.get("rampEndTime_usec").number(),
                    profile.get("txOutPowerBackoffCode").numberOr(0),
                    profile.get("txPhaseShifter").numberOr(0),
                    profile.get("freqSlopeConst_MHz_usec").number(),
                    0,
                    profile.get("numAdcSamples").number(),
                    profile.get("digOutSampleRate").number());
        }
        for (int chip = 0; chips.size() > 1 && chip < chips.size(); chip++) {
            for (JsonFields each : chips.get(chip).get("rlProfiles").items()) {
                JsonFields profile = each.get("rlProfileCfg_t");
                add(
                        TiConfig.CHIP_BACK_OFF,
                        profile,
                        chip,
                        profile.get("profileId").number(),
                        profile.get("txOutPowerBackoffCode").numberOr(0));
            }
        }
        JsonFields frame = first.get("rlFrameCfg_t");
        add(
                "frameCfg",
                frame,
                frame.get("chirpStartIdx").number(),
                frame.get("chirpEndIdx").number(),
                frame.get("numLoops").number(),
                frame.get("numFrames").numberOr(0),
                frame.get("framePeriodicity_msec").numberOr(0));
        IntStream.range(0, MOST_CHIRPS).filter(index -> covers(frame, index)).forEach(this::addChirp);
    }

    private void addChirp(int index) {
        covering(chips.get(0), "rlChirps", "rlChirpCfg_t", index)
                .ifPresent(chirp -> add(
                        "chirpCfg",
                        chirp,
                        index,
                        index,
                        chirp.get("profileId").numberOr(0),
                        1e6 * chirp.get("startFreqVar_MHz").numberOr(0),
                        chirp.get("freqSlopeVar_KHz_usec").numberOr(0),
                        chirp.get("idleTimeVar_usec").numberOr(0),
                        chirp.get("adcStartTimeVar_usec").numberOr(0),
                        joined(
                                chips.size() > 1 ? 3 : 4,
                                chip -> covering(chip, "rlChirps", "rlChirpCfg_t", index)
                                        .map(own -> own.get("txEnable").number())
                                        .orElse(0.0))));
        add(
                "bpmCfgAdvanced",
                chips.get(0).get("rlBpmChirps"),
                index,
                index,
                joined(
                        6,
                        chip -> covering(chip, "rlBpmChirps", "rlBpmChirpCfg_t", index)
                                .map(own -> own.get("constBpmVal").number())
                                .orElse(0.0)));
        for (JsonFields chip : chips) {
            covering(chip, "rlRfPhaseShiftCfgs", "rlRfPhaseShiftCfg_t", index)
                    .filter(shift -> IntStream.range(0, 3)
                            .anyMatch(tx -> shift.get("tx" + tx + "PhaseShift").numberOr(0) != 0))
                    .ifPresent(shift -> add("perChirpPhaseShiftCfg", shift));
        }
    }

    private static Optional<JsonFields> covering(JsonFields chip, String list, String item, int index) {
        return chip.get(list).items().stream()
                .map(each -> each.get(item))
                .filter(each -> covers(each, index))
                .reduce((one, later) -> later);
    }

    private static boolean covers(JsonFields span, int index) {
        return span.get("chirpStartIdx").number() <= index
                && index <= span.get("chirpEndIdx").number();
    }

    // The chips' masks side by side.
    private double joined(int bits, ToDoubleFunction<JsonFields> mask) {
        return IntStream.range(0, chips.size())
                .mapToDouble(i -> Math.scalb(mask.applyAsDouble(chips.get(i)), bits * i))
                .sum();
    }

    private void add(String name, JsonFields from, double... fields) {
        commands.add(TiCommands.Command.of(name, from.name(), fields));
    }
}
