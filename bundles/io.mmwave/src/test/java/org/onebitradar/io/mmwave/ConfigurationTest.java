package org.onebitradar.io.mmwave;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.testing.files.Mutations;
import org.onebitradar.testing.files.Project;
import org.onebitradar.testing.scenes.Services;

class ConfigurationTest {
    private static final String AWR1843 = Project.configuration("awr1843.cfg");
    private static final String ODS = Project.configuration("iwr6843ods.cfg");
    private static final String LUA = Project.configuration("studio.lua");
    private static final String JSON = Project.configuration("studio.mmwave.json");
    private static final String TWO = AWR1843.replace("frameCfg 0 2", "frameCfg 0 1");
    private static final String PROPERTIES = Project.configuration("radar.properties");
    private static final String LOW_POWER = Project.configuration("xwrl6432.cfg");

    private static final String AT_60 = TWO.replace("profileCfg 0 77", "profileCfg 0 60");
    private static final String FOUR_LUA = """
            ar1.ChanNAdcConfig(1, 1, 1, 1, 1, 1, 0, 1, 2, 0, 0)
            ar1.ProfileConfig(0, 77, 20, 6, 40, 0, 0, 0, 20, 0, 0, 0, 0, 30, 0, 128, 4000, 0, 0, 30, 0, 0, 0)
            ar1.ChirpConfig(0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0)
            ar1.ChirpConfig(1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1)
            ar1.FrameConfig(0, 1, 1, 16, 100, 0, 1)
            """;
    private static final String INFINEON = """
            {"device_config": {"fmcw_single_shape": {"rx_antennas": [1, 2, 3], "tx_antennas": [1], "mimo_mode": "off",
            "start_frequency_Hz": 59e9, "end_frequency_Hz": 60280000000, "sample_rate_Hz": 2000000, "num_samples_per_chirp": 32,
            "num_chirps_per_frame": 4, "chirp_repetition_time_s": 0.0005, "frame_repetition_time_s": 0.1}}}
            """;

    @TempDir
    Path folder;

    private FmcwSetup setup(String text, String... options) {
        FileAccess.writeText(folder.resolve("radar"), text);
        return new FmcwSetup(folder.resolve("radar"), Services.values(options));
    }

    private FrameShape shape(String text, String... options) {
        return setup(text, options).shape();
    }

    private static List<Double> each(FrameShape shape, ToDoubleFunction<ArrayGeometry.Channel> part) {
        return shape.array().channels().stream()
                .map(channel -> Math.round(1e6 * part.applyAsDouble(channel)) / 1e6)
                .toList();
    }

    private static List<Double> numbers(String text) {
        return Stream.of(text.split(" ", -1)).map(Double::valueOf).toList();
    }

    private static void assertChirp(FrameShape shape, double startHz, double slope, double rate, double period) {
        Chirp chirp = shape.chirp();
        assertArrayEquals(
                new double[] {1, 1, 1, 1},
                new double[] {
                    chirp.startHz() / startHz,
                    chirp.slopeHzPerSecond() / slope,
                    chirp.sampleRateHz() / rate,
                    chirp.period() / period
                },
                1e-12);
    }

    @Test
    void aChirpIsItsProfilePlusItsVariations() {
        assertChirp(shape(TWO), 77.18e9, 30e12, 4e6, 60e-6);
        assertChirp(
                shape(TWO.replaceAll("(chirpCfg . . 0) 0 0 0 0", "$1 5000000 2000 15 1")),
                77.005e9 + 32e12 * 7e-6,
                32e12,
                4e6,
                75e-6);
        assertChirp(shape(TWO.replace("0 0 30 1 128", "0 0 -30 1 128")), 76.82e9, -30e12, 4e6, 60e-6);
        assertChirp(
                shape(LUA.replaceAll("(ChirpConfig\\(., ., 0), 0, 0, 0, 0", "$1, 5, 2, 15, 1")),
                77.005e9 + 32e12 * 7e-6,
                32e12,
                4e6,
                75e-6);
        assertChirp(
                shape(JSON.replace("Var_MHz\": 0.0", "Var_MHz\": 5").replace("KHz_usec\": 0.0", "KHz_usec\": 2000")),
                77.005e9 + 32e12 * 6e-6,
                32e12,
                4e6,
                60e-6);
    }

    @Test
    void studiosTwoFilesSayWhatTheCommandsSay() {
        assertEquals(shape(TWO), shape("% For radar1.bin\n" + TWO));
        assertEquals(shape(TWO), shape(LUA));
        assertEquals(shape(TWO), shape(JSON));
        assertEquals(
                shape(TWO),
                shape("--[[ ar1.FrameConfig(0, 0, 0, 1, 1) ]]\nlocal a, b = 0x10, 2^3\nprint('ar1.ContStrConfig(1)')\n"
                        + LUA.replace("2 * 16", "(a + b * 6) / 2")));
    }

    @Test
    void theBoardsAgreeWithTheGeometryInTheirConfigurations() {
        assertEquals(shape(ODS), shape(ODS.replaceAll("ant.*", ""), "board=iwr6843ods"));
        assertEquals(
                numbers("1 -1 -1 1 1 -1 -1 1 1 -1 -1 1"),
                each(shape(ODS), channel -> channel.gain().re()));
        String awr2944 = Project.configuration("awr2944.cfg");
        assertEquals(shape(awr2944), shape(awr2944.replaceAll("ant.*", ""), "board=AWR2944"));
        assertTrue(shape(awr2944).chirp().real());
        assertEquals(
                shape(ODS.replaceAll("ant.*", ""), "board=iwr6843aop"),
                shape("% Platform:xWR68xx_AOP\n" + ODS.replaceAll("ant.*", "")));
    }

    // TI's demo takes sin(elevation) as the lead of TX1 and TX3 over TX2, in units of pi.
    @Test
    void aRaisedTransmitterGivesTheElevationOfTheBoardsOwnDemo() {
        FrameShape shape = shape(AWR1843, "board=awr1843");
        assertEquals(numbers("0 1 2 3 4 5 6 7 2 3 4 5"), each(shape, ArrayGeometry.Channel::across));
        assertEquals(numbers("1 1 1 1 1 1 1 1 0 0 0 0"), each(shape, ArrayGeometry.Channel::up));
    }

    @Test
    void theReceiversSignsAreUndoneOnce() {
        String signed = "compRangeBiasAndRxChanPhase 0" + " 1 0 -1 0 -1 0 1 0".repeat(3) + "\n";
        String plain = "compRangeBiasAndRxChanPhase 0" + " 1 0".repeat(12) + "\n";
        for (String text : List.of(
                ODS,
                ODS + signed,
                ODS + plain,
                ODS.replaceAll("antP.*", "") + signed,
                ODS.replaceAll("antP.*", "") + plain)) {
            assertEquals(
                    each(shape(ODS), channel -> channel.gain().re()),
                    each(
                            shape(text, "board=iwr6843ods"),
                            channel -> channel.gain().re()));
        }
    }

    @Test
    void bpmInvertsTheLastTransmitterInItsSecondChirp() {
        FrameShape shape = shape(Project.configuration("iwr6843isk-bpm.cfg"), "board=iwr6843isk");
        assertEquals(List.of(List.of(1, 1, 0), List.of(1, -1, 0), List.of(0, 0, 1)), shape.codes());
        double step = 2 * 2.5e-3 * shape.chirp().carrierHz() / 299_792_458;
        assertEquals(numbers("0 1 2 3 4 5 6 7 2 3 4 5"), each(shape, channel -> channel.across() / step));
        String bpm =
                "\"rlBpmChirps\": [{\"rlBpmChirpCfg_t\": {\"chirpStartIdx\": 1, \"chirpEndIdx\": 1, \"constBpmVal\": \"0x30\"}}], \"rlChirps\"";
        assertEquals(
                List.of(List.of(1, 1), List.of(1, -1)),
                shape(JSON.replaceAll("\"0x[14]\"", "\"0x5\"").replace("\"rlChirps\"", bpm))
                        .codes());
    }

    @Test
    void theLowPowerChipHasALoopInEachBurstAndSpacingsInMillimetres() {
        FrameShape shape = shape(LOW_POWER);
        assertChirp(shape, 59.24e9, 60e12, 6.25e6, 34e-6);
        assertEquals("32 loops x 6 channels x 128 samples", shape.toString());
        assertEquals(250e-6, shape.loopPeriod(), 1e-15);
        assertEquals(3 * 2.418e-3 * 2 * 59.8496e9 / 299_792_458, shape.array().width(), 1e-6);
        assertTrue(shape.chirp().real() && shape.codes().size() == 2);
        assertEquals(
                4,
                shape(LOW_POWER.replace("frameCfg 2 0 250 32", "frameCfg 8 0 500 1"))
                        .loops());
    }

    @Test
    void aLoopThatRepeatsItselfIsSeveral() {
        assertEquals(
                "96 loops x 4 channels x 128 samples",
                shape(AWR1843.replaceAll("(?m)(chirpCfg.*) [42]$", "$1 1")).toString());
    }

    @Test
    void unequalBackOffsAreGains() {
        assertEquals(
                numbers("1 1 1 1 0.1 0.1 0.1 0.1"),
                each(
                        shape(TWO.replace("40 0 0 30", "40 0x170303 0 30")),
                        channel -> channel.gain().abs()));
    }

    @Test
    void aUsersOwnBoardIsAFile() {
        FileAccess.writeText(
                folder.resolve("mine.board"), "tx_positions = 0,5\nrx_positions = 0 1 2 4\nrx_heights = 0 0 1 0\n");
        assertEquals(
                numbers("0 1 2 4 5 6 7 9"),
                each(
                        shape(PROPERTIES.replaceAll(".*positions.*", "") + "board = mine.board"),
                        ArrayGeometry.Channel::across));
        assertEquals(
                numbers("0 1 2 3 4 5 6 7"),
                each(shape(PROPERTIES, "board=awr1843", "tx-order=1,3"), ArrayGeometry.Channel::across));
    }

    @Test
    void aCalibrationIsPickedByNameAsTransmittersByReceivers() {
        Path file = folder.resolve("factors.mat");
        ArrayFiles.write(
                file,
                Map.of("mine", NdArray.real(i -> 1.0 / (1 + i), 2, 4), "other", NdArray.real(i -> 1, 4, 2)),
                Map.of());
        assertEquals(
                numbers("1 2 3 4 5 6 7 8"),
                each(
                        shape(PROPERTIES, "calibration=" + file + ":mine"),
                        channel -> channel.gain().re()));
        assertTrue(assertThrows(InputException.class, () -> shape(PROPERTIES, "calibration=" + file))
                .getMessage()
                .contains("FILE:NAME"));
        assertTrue(assertThrows(InputException.class, () -> shape(PROPERTIES, "calibration=" + file + ":other"))
                .getMessage()
                .contains("transposed"));
    }

    private static List<String> warnings(FmcwSetup setup) {
        Remarks remarks = new Remarks();
        setup.describe(remarks);
        return remarks.warnings();
    }

    private static List<Double> millimetres(FrameShape shape) {
        return each(
                shape,
                channel -> channel.across() * 299_792_458e3 / 2 / shape.chirp().carrierHz());
    }

    @Test
    void theLowPowerBoardsSignsAreAppliedOnceAndMissedAloud() {
        String unsigned = LOW_POWER.replaceAll("compRange.*", "");
        List<Double> signs = numbers("1 -1 1 -1 1 -1");
        for (FmcwSetup setup : List.of(
                setup(LOW_POWER),
                setup(LOW_POWER, "board=xwrl6432"),
                setup(unsigned, "board=xwrl6432"),
                setup(unsigned, "tx-signs=1,-1", "rx-signs=1,-1,1"))) {
            assertEquals(
                    signs,
                    each(setup.shape(), channel -> Math.signum(channel.gain().re())));
            assertEquals(numbers("0 2.418 4.836 2.418 4.836 7.254"), millimetres(setup.shape()));
            assertEquals(List.of(), warnings(setup));
        }
        assertTrue(warnings(setup(unsigned)).toString().contains("--board xwrl6432"));
        assertEquals(
                numbers("1 1 1 1 -1 -1 -1 -1"),
                each(
                        shape(PROPERTIES + "tx_signs = 1,-1"),
                        channel -> channel.gain().re()));
    }

    @Test
    void antennasAreAFixedDistanceApart() {
        List<Double> line = numbers("0 2.5 5 7.5 10 12.5 15 17.5");
        assertEquals(line, millimetres(shape(AT_60)));
        assertEquals(line, millimetres(shape(AT_60.replace("0 60 ", "0 62.5 "), "board=iwr6843isk")));
        assertEquals(3 * 2.426, millimetres(shape(ODS)).get(11), 1e-6);
        assertEquals(List.of(), warnings(setup(AT_60, "board=iwr6843isk")));
        assertTrue(warnings(setup(TWO, "board=iwr6843isk")).toString().contains("built for about 60 GHz"));
        FileAccess.writeText(
                folder.resolve("mm.board"), "tx_positions = 0 0 9\nrx_positions = 0 2 4 6\nspacing_mm = 1\n");
        assertEquals(numbers("0 2 4 6 9 11 13 15"), millimetres(shape(TWO, "board=" + folder.resolve("mm.board"))));
    }

    @Test
    void eachChipOfACascadeHasThreeBackOffs() {
        String device = JSON.replaceAll("(?s)^[^\\[]*\\[|][^\\]]*$", "");
        UnaryOperator<String> backedOff = code -> device.replaceAll("\"txOutPowerBackoffCode\": \"\\w+\",", "")
                .replace("\"numAdcSamples\"", "\"txOutPowerBackoffCode\": \"" + code + "\", \"numAdcSamples\"");
        for (String code : List.of("0x060606", "0x06061A")) {
            // TX3 of the first chip sends last, and the second chip's TX1, which is TX4, sends first.
            String json = "{\"mmWaveDevices\": ["
                    + backedOff.apply("0x060606").replace("\"txEnable\": \"0x1\"", "\"txEnable\": \"0x0\"") + ","
                    + backedOff.apply(code).replace("\"txEnable\": \"0x4\"", "\"txEnable\": \"0x0\"") + "]}";
            List<Double> gains = each(
                    shape(json, "board=tidep-01012"), channel -> channel.gain().abs());
            assertEquals(List.of(code.endsWith("06") ? 1 : 0.1, 1.0), List.of(gains.get(0), gains.get(8)));
        }
    }

    @Test
    void studiosCallsMayHaveFourTransmitters() {
        FrameShape shape = shape(FOUR_LUA, "board=awr2944");
        assertChirp(shape, 77.18e9, 30e12, 4e6, 60e-6);
        assertTrue(shape.chirp().real());
        assertEquals(numbers("0 1 3 8 9 11"), each(shape, ArrayGeometry.Channel::across));
        assertEquals(
                numbers("1 1 1 0.1 0.1 0.1"),
                each(shape, channel -> channel.gain().abs()));
    }

    private static String log(String start, int slope) {
        return Stream.of(
                        "select_capture_device,DCA1000,0",
                        "ChannelConfig,5,15,0",
                        "AdcOutConfig,2,1,0",
                        "DataFmtConfig,15,2,1,0,1,0",
                        "ProfileConfig,0,1435384036,100,100,100,0,0,1,0,64,1000,0,0,30,0",
                        "ProfileConfig,0," + start + ",2000,600,4000,0,0," + slope + ",0,128,4000,0,0,30,0",
                        "ProfileConfig,0,1,1,1,1,0,0,1,0,1,1,0,0,30,-36",
                        "ChirpConfig,0,0,0,0,0,0,0,1,0",
                        "ChirpConfig,1,1,0,0,0,0,0,4,0",
                        "FrameConfig,0,1,8,32,8000000,0,256,0",
                        "AdvancedFrameConfig,1,0,0,0,2,32,8000000,0,1,1,8000000,0")
                .map(call -> "01-Jan-2024 10:00:01: API:" + call + ",\n")
                .collect(Collectors.joining());
    }

    @Test
    void studiosLogIsInTheChipsOwnUnits() throws IOException {
        String high = log("1435384036", 621);
        String low = log("1491308089", 828);
        String named = "01-Jan-2024 10:00:00: API:select_chip_version,IWR6843,0,\n" + log("1491308089", 300);
        assertEquals("32 loops x 8 channels x 128 samples", shape(high).toString());
        assertEquals(60e-6, shape(high).chirp().period(), 1e-15);
        Map.of(high, 77.0, low, 60.0, named, 60.0).forEach((text, gigahertz) -> {
            Chirp chirp = shape(text).chirp();
            assertEquals(gigahertz, (chirp.startHz() - 6e-6 * chirp.slopeHzPerSecond()) / 1e9, 1e-6);
            assertEquals(text.equals(named) ? 10.863 : 29.982, chirp.slopeHzPerSecond() / 1e12, 1e-3);
        });
        Mutations.assertClear(high, this::setup);
    }

    @Test
    void infineonsConfigurationIsFoundBesideItsCube() throws IOException {
        Path cube = folder.resolve("radar.npy");
        ArrayFiles.write(cube, "cube", NdArray.real(i -> 2049 + i, 2, 3, 4, 32));
        assertFalse(FmcwSetup.comesWith(cube));
        FileAccess.writeText(folder.resolve("config.json"), INFINEON);
        assertTrue(FmcwSetup.comesWith(cube));
        FmcwSetup setup = new FmcwSetup(cube, Map.of());
        // 1.28 GHz in 16 microseconds of samples and 3.1125 before them.
        assertChirp(setup.shape(), 59e9 + 1.28e9 * 3.1125 / 19.1125, 1.28e9 / 19.1125e-6, 2e6, 5e-4);
        assertEquals(numbers("2.5 0"), millimetres(shape(INFINEON.replace("[1, 2, 3]", "[1, 3]"))));
        assertEquals(numbers("2.5 0 0"), millimetres(setup.shape()));
        // The second frame's third receiver, in its second chirp.
        assertEquals(
                1 + 384 + 2 * 128 + 32,
                new FmcwRecording(cube, Optional.empty(), setup, OptionalInt.empty())
                        .frame(1)
                        .readings()
                        .re(5 * 32));
        assertEquals(setup.shape(), shape(INFINEON.replace("start_", "lower_").replace("end_", "upper_")));
        Mutations.assertClear(INFINEON, this::setup);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of(AWR1843, "--board"),
                Arguments.of(TWO.replace("1 1 0 0 0 0 0", "1 1 0 0 0 9 0"), "line 9, chirpCfg: idle-time-variation"),
                Arguments.of(TWO.replace("1 1 0 0 0 0 0", "1 1 1 0 0 0 0"), "profile: it differs"),
                Arguments.of(TWO.replace("0 0 0 0 0 4", "0 0 0 0 0 5"), "several transmitters are on at once"),
                Arguments.of(AWR1843.replace("0 0 0 0 0 2", "0 0 0 0 0 1"), "sends twice"),
                Arguments.of(TWO.replace("Mode 1", "Mode 3") + "advFrameCfg 2 0 0 1 0", "advFrameCfg"),
                Arguments.of(TWO.replace("Mode 1", "Mode 2"), "dfeDataOutputMode"),
                Arguments.of(TWO + "ddmPhaseShiftAntOrder 0 2 3 1", "ddmPhaseShiftAntOrder"),
                Arguments.of(TWO.replace("40 0 0 30", "40 0 64 30"), "phase-shifter"),
                Arguments.of(
                        ODS.replace("-3 -3\nantGeometry1", "-3 -4\nantGeometry1"),
                        "antGeometry0: the receivers' pattern"),
                Arguments.of(LOW_POWER.replace("frameCfg 2 0", "frameCfg 2 8"), "chirps-accumulated"),
                Arguments.of(LOW_POWER.replaceAll("ant.*", ""), "xwrl6432"),
                Arguments.of(PROPERTIES.replaceAll(".*positions.*", "") + "board = awr1843", "tx_order = 1,3"),
                Arguments.of(PROPERTIES + "board = awr1834", "did you mean 'awr1843'"),
                Arguments.of(PROPERTIES + "join = 2", "--frame-period-s"),
                Arguments.of(
                        LUA.replace("SAMPLES = 128", "SAMPLES = 128\nif part == 1642 then SAMPLES = 256 end"),
                        "ar1.ProfileConfig: argument 14"),
                Arguments.of(LUA.replace("= 77", "= os.execute('x')"), "argument 2"),
                Arguments.of(
                        LUA + "if other then ar1.FrameConfig(0, 0, 0, 8, 50, 0, 0, 1) end", "only running the script"),
                Arguments.of(LUA + "ar1.SetBpmChirpConfig(0, 0, 0, 0, 0, 0, 0, 0)", "ar1.SetBpmChirpConfig"),
                Arguments.of(JSON.replace("numAdcSamples", "samples"), "rlProfileCfg_t.numAdcSamples: missing"),
                Arguments.of(AT_60.replace("0 0 0 0 0 4", "0 0 0 0 0 2"), "68xx and 294x, TX2 is raised"),
                Arguments.of(FOUR_LUA.replace("0, 0, 0, 1)", "0, 1, 0, 0)"), "TX2 is raised"),
                Arguments.of(
                        LOW_POWER.replace("channelCfg 7 3", "channelCfg 153 255"),
                        "xWRL6844 or xWRL6843, which is not read"),
                Arguments.of(
                        "#Channel config\nchannelTx=7;\nchannelRx=15;\nstartFreqConst=1435384036;\n",
                        "mmWaveLink's examples, which is not read"),
                Arguments.of("<?xml version=\"1.0\"?><apiname_profile_cfg/>", "XML that mmWave Studio saves"),
                Arguments.of("{\"DCA1000Config\": {\"lvdsMode\": 2}}", "DCA1000"),
                Arguments.of("{\"chirps\": 16}", "properties file"),
                Arguments.of(
                        INFINEON.replace("fmcw_single_shape", "fmcw_scene"), "Infineon's with no fmcw_single_shape"),
                Arguments.of(INFINEON.replace("\"off\"", "\"tdm\""), "mimo_mode"),
                Arguments.of(INFINEON.replace("[1, 2, 3]", "[1, 2, 3, 4]"), "does not name the chip"),
                Arguments.of(INFINEON.replace("\"sample_rate", "\"rate"), "fmcw_single_shape.sample_rate_Hz: missing"),
                Arguments.of(log("1491308089", 300), "60 or for 77 GHz"),
                Arguments.of(
                        log("1435384036", 621) + "1-Jan-2024 10:00:02: API:BpmChirpConfig,1,1,48,0,\n",
                        "BpmChirpConfig: it shapes the data"),
                Arguments.of(log("1435384036", 621).replace("256,0,", "256,-1,"), "Studio's log has no FrameConfig"),
                Arguments.of("{\"configUsed\": \"a.mmwave.json\"}", ".setup.json"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void whatCannotBeAppliedIsRefusedByName(String text, String words) {
        String message = assertThrows(InputException.class, () -> setup(text)).getMessage();
        assertTrue(message.contains(words) && message.contains("radar") != words.contains("did you mean"), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "awr1642.cfg",
                "iwr6843ods.cfg",
                "iwr6843isk-bpm.cfg",
                "awr2944.cfg",
                "xwrl6432.cfg",
                "studio.lua",
                "studio.mmwave.json",
                "radar.properties"
            })
    void aDamagedConfigurationIsReadOrClearlyRefused(String name) throws IOException {
        String[] options = name.contains("bpm") ? new String[] {"board=iwr6843isk"} : new String[0];
        String text = Project.configuration(name).replaceAll("(?m)^(%|--).*\n", "");
        assertTrue(shape(text, options).size() > 0);
        Mutations.assertClear(text, damaged -> setup(damaged, options));
        Mutations.assertClear(
                text.getBytes(StandardCharsets.UTF_8),
                folder.resolve(name),
                file -> new FmcwSetup(file, Services.values(options)));
    }

    @Test
    void tisDopplerDivisionGivesEachTransmitterItsBandAndItsCalibration() {
        String cfg = Project.configuration("awr2944.cfg")
                        .replaceAll("chirpCfg.*\\s+", "")
                        .replace("frameCfg 0 3", "chirpCfg 0 5 0 0 0 0 0 15\nframeCfg 0 5")
                + "\nddmPhaseShiftAntOrder 0 2 3 1\n";
        FrameShape shape = shape(cfg + "antennaCalibParams 1 0" + " 0 1".repeat(15));
        FrameShape turns = shape(Project.configuration("awr2944.cfg"));
        assertEquals(List.of(0.0, 1 / 6.0, 2 / 6.0, 3 / 6.0), shape.phaseSteps());
        assertEquals(96, shape.loops() * shape.turns());
        // The two empty bands come after the transmitters' channels.
        assertEquals(millimetres(turns), millimetres(shape).subList(0, 16));
        assertEquals(
                List.of(new Complex(0, 1), new Complex(1, 0)),
                setup(cfg + "antennaCalibParams 1 0" + " 0 1".repeat(15))
                        .config
                        .antennas()
                        .calibration()
                        .subList(0, 2));
    }
}
