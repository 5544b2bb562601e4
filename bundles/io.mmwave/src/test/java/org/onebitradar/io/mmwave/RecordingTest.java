package org.onebitradar.io.mmwave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onebitradar.engine.FrameDescription;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.io.formats.Placement;
import org.onebitradar.io.formats.TemporaryFolder;
import org.onebitradar.model.Complex;
import org.onebitradar.model.Frame;
import org.onebitradar.model.FrameScene;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Legacy;
import org.onebitradar.model.Samples;
import org.onebitradar.model.Seeds;
import org.onebitradar.testing.files.Capturing;
import org.onebitradar.testing.files.Mutations;
import org.onebitradar.testing.files.Project;
import org.onebitradar.testing.scenes.Services;

/** Writes recordings as other programs do, and reads them back. */
class RecordingTest {
    private static final String PLAIN =
            "tx = 2\nrx = 4\nsamples = 32\nloops = 4\nstart_frequency_hz = 77e9\nslope_hz_per_s = 20e12\nsample_rate_hz = 4e6\nchirp_period_s = 50e-6\n";
    private static final int SIZE = 4 * 8 * 32;
    private static final Map<String, Integer> TRANSMITTERS = Map.of(
            "awr1642",
            2,
            "awr1843",
            3,
            "awr1843aop",
            3,
            "awr2944",
            4,
            "iwr6843aop",
            3,
            "iwr6843isk",
            3,
            "iwr6843ods",
            3);

    @TempDir
    Path folder;

    private static FmcwSetup setup(Path folder, String text, String... options) {
        FileAccess.writeText(folder.resolve("radar"), text);
        return new FmcwSetup(folder.resolve("radar"), Services.values(options));
    }

    private FmcwRecording open(Path file, String text, String... options) {
        return new FmcwRecording(file, Optional.empty(), setup(folder, text, options), OptionalInt.empty());
    }

    // Whole counts, of three targets.
    private static List<Complex> frames(FrameShape shape, int count, long seed) {
        FrameScene scene = FrameDescription.of(Map.of("targets", "random 3", "spread-db", "10", "snr", "25"), shape)
                .scene(seed);
        RandomGenerator random = Seeds.random(seed, "noise");
        return Stream.generate(() -> scene.receive(random).values())
                .limit(count)
                .flatMap(values -> IntStream.range(0, values.size()).mapToObj(values::get))
                .map(value -> new Complex((double) Math.round(300 * value.re()), (double) Math.round(300 * value.im())))
                .toList();
    }

    private List<Complex> plainFrames(int count) {
        return frames(setup(folder, PLAIN).shape(), count, 1);
    }

    /** Returns how many samples were lost. */
    private static int assertHolds(List<Complex> values, FmcwRecording recording) {
        int lost = 0;
        int at = 0;
        for (int index = 0; index < recording.frames(); index++) {
            Frame frame = Legacy.frame(recording.frame(index));
            BitSet missing = frame.lost();
            lost += missing.cardinality();
            for (int i = 0; i < frame.shape().size(); i++, at++) {
                assertEquals(
                        0,
                        missing.get(i)
                                ? 0
                                : values.get(at).minus(frame.values().get(i)).abs(),
                        () -> recording.assumptions() + " " + recording.warnings());
            }
        }
        assertEquals(values.size(), at);
        return lost;
    }

    @Property(tries = 120, seed = "1")
    void anyBoardLayoutAndConfigurationComesBack(@ForAll long seed) throws IOException {
        Random random = new Random(Seeds.derive(seed, "case"));
        String board = new TreeSet<>(TRANSMITTERS.keySet())
                .stream().skip(random.nextInt(TRANSMITTERS.size())).findFirst().orElseThrow();
        List<Integer> order = new ArrayList<>(Placement.upTo(TRANSMITTERS.get(board)));
        Collections.shuffle(order, random);
        order = order.subList(0, 1 + random.nextInt(order.size()));
        int mask = List.of(15, 15, 3, 9, 4).get(random.nextInt(5));
        int rx = Integer.bitCount(mask);
        int samples = 16 * random.nextInt(4, 9);
        int loops = random.nextInt(12, 20);
        boolean real = random.nextInt(4) == 0;
        boolean swapped = !real && random.nextBoolean();
        boolean interleaved = random.nextBoolean();
        int group = real ? 0 : 1 << random.nextInt(3);
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "channelCfg %d 15 0%nadcCfg 2 %d%nadcbufCfg -1 %d %d %d 1%nprofileCfg 0 77 10 5 60 0 0 %d 1 %d 5000 0 0 30%nframeCfg 0 %d %d 3 100 1 0%n",
                mask,
                real ? 0 : 1,
                real ? 1 : 0,
                swapped ? 1 : 0,
                interleaved ? 0 : 1,
                random.nextBoolean() ? 30 : -20,
                samples,
                order.size() - 1,
                loops));
        for (int turn = 0; turn < order.size(); turn++) {
            text.append("chirpCfg " + turn + " " + turn + " 0 0 0 0 0 " + (1 << (order.get(turn) - 1)) + "\n");
        }
        try (TemporaryFolder temporary = new TemporaryFolder()) {
            FmcwSetup setup = setup(temporary.path(), text.toString(), "board=" + board);
            assertEquals(
                    loops + " loops x " + order.size() * rx + " channels x " + samples + " samples",
                    setup.shape().toString());
            List<Complex> values = frames(setup.shape(), 3, seed);
            byte[] words = Capturing.words(
                    values.stream()
                            .map(value -> swapped ? new Complex(value.im(), value.re()) : value)
                            .toList(),
                    rx,
                    samples,
                    group,
                    !interleaved ? 0 : group == 4 ? 4 : rx);
            int dropped = write(temporary.path(), words, words.length / (3 * loops * order.size()), random);
            FmcwRecording recording = new FmcwRecording(
                    temporary.path().resolve("adc_0.bin"), Optional.empty(), setup, OptionalInt.empty());
            if (recording.warnings().toString().contains("give --layout")) {
                String layout = List.of("two-lane", "pairs", "two-lane", "", "four-lane-blocks")
                                .get(group)
                        + (interleaved ? "-interleaved" : "");
                recording = new FmcwRecording(
                        temporary.path().resolve("adc_0.bin"),
                        Optional.empty(),
                        setup(
                                temporary.path(),
                                text.toString(),
                                "board=" + board,
                                "layout=" + layout.replace("-blocks-interleaved", "")),
                        OptionalInt.empty());
            }
            int lost = assertHolds(values, recording);
            assertTrue(
                    dropped == 0 ? lost == 0 : lost > 0 && lost <= dropped * Capturing.PACKET / 2 + 8,
                    lost + " were lost");
        }
    }

    // At random: offset binary, headers, packets out of order, lost or zero-filled packets, and parts. Returns the
    // packets dropped.
    private static int write(Path folder, byte[] words, int chirpBytes, Random random) throws IOException {
        boolean offset = random.nextInt(4) == 0;
        for (int i = 1; offset && i < words.length; i += 2) {
            words[i] = (byte) (words[i] ^ 0x80);
        }
        byte[] stream = random.nextInt(3) == 0 ? Capturing.withHeaders(words, chirpBytes) : words;
        int dropped = stream.length > 20 * Capturing.PACKET ? random.nextInt(3) : 0;
        int first = 3 + random.nextInt(12);
        if (random.nextBoolean()) {
            List<byte[]> packets = Capturing.packets(stream);
            packets.subList(dropped > 0 ? first : 0, dropped > 0 ? first + dropped : 0)
                    .clear();
            Collections.swap(packets, 1, random.nextInt(1, 3));
            stream = Capturing.joined(packets);
        } else if (dropped > 0) {
            Arrays.fill(stream, first * Capturing.PACKET, (first + dropped) * Capturing.PACKET, (byte) 0);
        }
        int cut = random.nextBoolean() ? stream.length : random.nextInt(1, stream.length);
        Files.write(folder.resolve("adc_0.bin"), Arrays.copyOf(stream, cut));
        if (cut < stream.length) {
            Files.write(folder.resolve("adc_1.bin"), Arrays.copyOfRange(stream, cut, stream.length));
        }
        return dropped;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 1 2 3 4 | 2 4 8 32 | ''", "0 1 2 3 4 | 2 4 2 4 32 | ''", "0 1 2 3 4 | 2 8 4 32 | ''",
                        "3 0 1 2 4 | 4 512 | ''",
                "4 3 1 2 0 | 32 4 8 2 | samples, rx, chirps, frames", "4 0 1 3 2 | 32 8 4 2 | sample loop rx tx",
                        "0 1 2 4 3 | 512 4 | sample,rx", "2 3 4 0 1 | 8 32 8 | channel,sample,chirp"
            })
    void aCubeIsReadWithItsAxesInAnyOrder(String order, String shape, String axes) {
        List<Complex> values = plainFrames(2);
        NdArray moved = NdArray.complex(values::get, 2, 4, 2, 4, 32)
                .permuted(Stream.of(order.split(" ", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray());
        ArrayFiles.write(
                folder.resolve("cube.mat"),
                "cube",
                NdArray.complex(
                        moved::get,
                        Stream.of(shape.split(" ", -1))
                                .mapToInt(Integer::parseInt)
                                .toArray()));
        assertEquals(0, assertHolds(values, open(folder.resolve("cube.mat"), PLAIN, "axes=" + axes)));
    }

    @Test
    void aCubeMayHaveIAndQOnALastAxisAndZerosForLostSamples() {
        List<Complex> values = plainFrames(1);
        ArrayFiles.write(
                folder.resolve("cube.npy"),
                "cube",
                NdArray.real(
                        i -> i / 2 >= 100 && i / 2 < 150
                                ? 0
                                : i % 2 == 0
                                        ? values.get(i / 2).re()
                                        : values.get(i / 2).im(),
                        4,
                        8,
                        32,
                        2));
        assertEquals(50, assertHolds(values, open(folder.resolve("cube.npy"), PLAIN)));
    }

    @ParameterizedTest
    @CsvSource({"ci16_le,4", "cf32_be,8", "cu16_le,1"})
    void sigmfInterleavesItsChannels(String type, int channels) throws IOException {
        List<Complex> values = plainFrames(2);
        ShortBuffer words = ByteBuffer.wrap(Capturing.words(values, channels, 32, 1, channels))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        ByteBuffer data = ByteBuffer.allocate(words.limit() * (type.contains("f") ? 4 : 2))
                .order(type.endsWith("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        while (words.hasRemaining()) {
            if (type.contains("f")) {
                data.putFloat(words.get());
            } else {
                data.putShort((short) (words.get() + (type.contains("u") ? 32_768 : 0)));
            }
        }
        Files.write(folder.resolve("a.sigmf-data"), data.array());
        String meta =
                "{\"global\": {\"core:datatype\": \"" + type + "\", \"core:sample_rate\": 4e6, \"core:num_channels\": "
                        + channels + "}, \"captures\": [{\"core:header_bytes\": 0}]}";
        assertHolds(values, open(Files.writeString(folder.resolve("a.sigmf-meta"), meta), PLAIN));
        assertTrue(assertThrows(
                        InputException.class, () -> open(folder.resolve("a.sigmf-data"), PLAIN.replace("4e6", "5e6")))
                .getMessage()
                .contains("core:sample_rate"));
        FmcwSetup setup = setup(folder, PLAIN);
        Mutations.assertClear(meta, text -> {
            FileAccess.writeText(folder.resolve("a.sigmf-meta"), text);
            new FmcwRecording(folder.resolve("a.sigmf-meta"), Optional.empty(), setup, OptionalInt.empty()).frame(0);
        });
    }

    @Test
    void aCascadeHasAFileForEachChip() throws IOException {
        String device = Project.configuration("studio.mmwave.json")
                .replaceAll("(?s)^[^\\[]*\\[|][^\\]]*$", "")
                .replace("\"chInterleave\": 1", "\"chInterleave\": 0")
                .replace("\"numLoops\": 32", "\"numLoops\": 4");
        String silent = device.replaceAll("\"txEnable\": \"0x.\"", "\"txEnable\": \"0x0\"");
        String json = "{\"mmWaveDevices\": [" + String.join(",", silent, silent, silent, device) + "]}";
        FrameShape shape = setup(folder, json, "board=tidep-01012").shape();
        assertEquals(
                List.of(8.0 + 11, 0.0 + 3),
                Stream.of(0, 31)
                        .map(c -> Math.rint(1e4
                                        * shape.array().channels().get(c).across()
                                        * 76.8e9
                                        / shape.chirp().carrierHz())
                                / 1e4)
                        .toList());
        List<Complex> values = frames(shape, 1, 1);
        for (int chip = 0; chip < 4; chip++) {
            int own = chip;
            Files.write(
                    folder.resolve((chip == 0 ? "master" : "slave" + chip) + "_0000_data.bin"),
                    Capturing.words(
                            IntStream.range(0, values.size())
                                    .filter(i -> i / (4 * 128) % 4 == own)
                                    .mapToObj(values::get)
                                    .toList(),
                            4,
                            128,
                            1,
                            4));
        }
        assertHolds(values, open(folder.resolve("master_0000_data.bin"), json, "board=tidep-01012"));
        // The layout is known, so data that cannot tell it need no guess.
        for (String chip : List.of("master", "slave1", "slave2", "slave3")) {
            Path file = folder.resolve(chip + "_0000_data.bin");
            Files.write(file, new byte[(int) Files.size(file)]);
        }
        FmcwRecording empty = open(folder.resolve("master_0000_data.bin"), json, "board=tidep-01012");
        assertTrue(empty.assumptions().toString().contains("Layout: pairs-interleaved"));
        assertEquals(List.of(), empty.warnings());
    }

    @Test
    void theLowPowerChipsStreamIsUnswizzled() throws IOException {
        String config = Project.configuration("xwrl6432.cfg").replace("250 32", "250 4");
        List<Complex> values = frames(setup(folder, config).shape(), 1, 1);
        byte[] plain = Capturing.words(values, 3, 128, 0, 3);
        ShortBuffer samples =
                ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        ByteBuffer swizzled = ByteBuffer.allocate(plain.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < samples.limit(); i++) {
            for (int bit = 0; bit < 12; bit++) {
                int at = 2 * (i / 4 * 4 + bit % 4);
                swizzled.putShort(at, (short)
                        (swizzled.getShort(at) | (((samples.get(i) >> bit) & 1) << (9 - 3 * (i % 4) + bit / 4))));
            }
        }
        Path file = Files.write(folder.resolve("a.bin"), swizzled.array());
        for (String logging : List.of("adcLogging 1", "adcLogging 1 0 2 0 0")) {
            assertHolds(values, open(file, config + logging));
            assertEquals(List.of(), open(file, config + logging).warnings());
        }
        assertHolds(values, open(file, config, "layout=rdif"));
        assertHolds(values, open(Files.write(folder.resolve("decoded.bin"), plain), config + "adcLogging 1"));
        for (String logging : List.of("adcLogging 1 0", "adcLogging 1 1 2", "adcLogging 1 0 2 1")) {
            assertTrue(assertThrows(InputException.class, () -> open(file, config + logging))
                    .getMessage()
                    .contains("adcLogging asks for"));
        }
    }

    @Test
    void framesOfOneLoopAreJoined() throws IOException {
        List<Complex> values = plainFrames(2);
        Path file = Files.write(folder.resolve("a.bin"), Capturing.words(values, 4, 32, 2, 0));
        String config = PLAIN.replace("loops = 4", "loops = 1");
        assertTrue(open(file, config).warnings().toString().contains("--join"));
        FmcwRecording joined = open(file, config, "join=4", "frame-period-s=0.01");
        assertHolds(values, joined);
        assertEquals(0.01, Legacy.frame(joined.frame(1)).shape().loopPeriod());
    }

    @Test
    void theConfigurationsSwapHoldsForRawWordsUnlessItIsOverruled() throws IOException {
        String config =
                Project.configuration("awr1642.cfg").replace("256", "32").replace("1 32 0 100", "1 4 0 100");
        List<Complex> values = plainFrames(1);
        Path file = Files.write(folder.resolve("a.bin"), Capturing.words(values, 4, 32, 2, 0));
        assertTrue(open(file, config).isSwapped()
                && open(file, config, "swap-iq=true").isSwapped());
        assertHolds(values, open(file, config, "no-swap-iq=true"));
        ArrayFiles.write(folder.resolve("cube.npy"), "cube", NdArray.complex(values::get, 4, 8, 32));
        assertHolds(values, open(folder.resolve("cube.npy"), config));
    }

    @Test
    void whatIsAssumedIsStatedAndWhatIsDoubtfulIsWarnedOf() throws IOException {
        Path file = Files.write(folder.resolve("a.bin"), Capturing.words(plainFrames(3), 4, 32, 2, 0));
        FmcwRecording plain = open(file, PLAIN);
        assertEquals(
                List.of("Geometry", "Axes", "Limits", "Layout"),
                plain.assumptions().stream()
                        .map(line -> line.replaceFirst(":.*", ""))
                        .toList());
        assertTrue(
                plain.assumptions().toString().contains("29.98 m, and the top unambiguous speed is 9.72 m/s"),
                plain.assumptions().toString());
        assertEquals(List.of(), plain.warnings());
        assertTrue(open(file, PLAIN.replace("tx = 2", "tx = 3"))
                .warnings()
                .toString()
                .contains("uniform line"));
        assertTrue(open(file, PLAIN, "layout=pairs").warnings().toString().contains("fit the layout two-lane better"));
        byte[] garbage = new byte[4 * SIZE];
        new Random(1).nextBytes(garbage);
        assertTrue(open(Files.write(file, garbage), PLAIN).warnings().toString().contains("wrong configuration"));
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsRemedy() throws IOException {
        byte[] words = Capturing.words(plainFrames(2), 4, 32, 2, 0);
        Files.write(folder.resolve("a_0.bin"), Arrays.copyOf(words, 1000));
        Map.of(
                        "give a_0.bin", (Executable) () -> open(Files.write(folder.resolve("a_1.bin"), words), PLAIN),
                        "HSI header every 576 bytes",
                                () -> open(
                                        Files.write(folder.resolve("b.bin"), Capturing.withHeaders(words, 512)),
                                        PLAIN.replace("32", "16")),
                        "lvdsStreamCfg",
                                () -> open(
                                        Files.write(folder.resolve("c.bin"), words),
                                        Project.configuration("awr1642.cfg").replace("-1 0 1 0", "-1 1 4 0")),
                        "--frames 0-0",
                                () -> open(Files.write(folder.resolve("d.bin"), Arrays.copyOf(words, 5000)), PLAIN))
                .forEach((remedy, reading) -> assertTrue(
                        assertThrows(InputException.class, reading).getMessage().contains(remedy), remedy));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aDamagedRecordingIsReadOrClearlyRefused(int kind) throws IOException {
        byte[] words = Capturing.words(plainFrames(2), 4, 32, 2, 0);
        byte[] stream = kind % 2 == 1 ? Capturing.withHeaders(words, 512) : words;
        FmcwSetup setup = setup(folder, PLAIN);
        Mutations.assertClear(
                kind >= 2 ? Capturing.joined(Capturing.packets(stream)) : stream, folder.resolve("a.bin"), file -> {
                    FmcwRecording recording = new FmcwRecording(file, Optional.empty(), setup, OptionalInt.empty());
                    recording.frame(recording.frames() - 1);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"awr2944.cfg", "xwrl6432.cfg"})
    void aSimulatedFrameCarriesItsRadarAndItsTruth(String name) {
        FrameShape shape = FmcwSetup.ideal(Project.ROOT.resolve("features/examples/configurations/" + name), "");
        FrameScene scene =
                FrameDescription.of(Map.of("targets", "random 2"), shape).scene(1);
        Frame frame = scene.receive(Seeds.random(1, "noise"));
        Path file = folder.resolve("frame.npz");
        FrameFiles.write(file, Legacy.observation(frame), Legacy.scenario(scene), "");
        FmcwRecording recording =
                new FmcwRecording(file, Optional.empty(), new FmcwSetup(file, Map.of()), OptionalInt.empty());
        assertEquals(Optional.of(scene.points()), recording.truth().map(truth -> Legacy.points(truth, shape)));
        Samples again = new FrameScene(Legacy.frame(recording.frame(0)).shape(), scene.points(), scene.noiseSigma())
                .receive(Seeds.random(1, "noise"))
                .values();
        assertEquals(frame.values(), Legacy.frame(recording.frame(0)).values());
        assertEquals(
                0,
                IntStream.range(0, again.size())
                        .mapToDouble(
                                i -> again.get(i).minus(frame.values().get(i)).abs())
                        .max()
                        .orElseThrow(),
                1e-5);
    }
}
