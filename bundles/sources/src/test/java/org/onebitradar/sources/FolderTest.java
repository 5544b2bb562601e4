package org.onebitradar.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onebitradar.api.Configured;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.MatrixLayout;
import org.onebitradar.model.Capture;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Recording;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Input;
import org.onebitradar.stream.Outcome;
import org.onebitradar.stream.shared.Pipeline;
import org.onebitradar.testing.files.Capturing;
import org.onebitradar.testing.files.Cube;
import org.onebitradar.testing.scenes.Services;
import org.onebitradar.testing.streams.Heard;
import org.onebitradar.testing.streams.Wired;

/** A watched folder, on a clock that the test turns. */
class FolderTest {
    private static final Cube CUBE = new Cube(List.of(1, 2), 4, 8, 32, List.of(new Cube.Mover(5.3, 20, 2.1, 200)), 20);
    private static final byte[] FRAMES = Capturing.joined(IntStream.range(0, 6)
            .mapToObj(seed -> CUBE.bytes(CUBE.frame(seed), false))
            .toList());

    @TempDir
    Path home;

    private Path folder;
    private FileInputs recordings;

    private final class Watch implements Feed {
        final List<String> given = new ArrayList<>();
        final List<String> problems = new ArrayList<>();
        Runnable afterEach = () -> {};
        private final Backlog backlog;
        private final FolderReader reader;
        private long now;

        Watch(FileInputs inputs, Optional<Path> results) {
            FolderSource source = new FolderSource(folder, inputs, results);
            backlog = new Backlog(folder, source.kinds(), () -> now);
            reader = source.reader(backlog, this);
        }

        /** The scout looks while the reader is busy. */
        void glance() {
            backlog.seeAll();
            now += Duration.ofSeconds(3).toNanos();
        }

        /** What has been given, once all that is there has had its time. */
        String settled() throws InterruptedException {
            for (int round = 0; round < 4; round++) {
                glance();
                reader.readAll();
            }
            return String.join(" ", given);
        }

        @Override
        public boolean give(Input input) {
            given.add(Path.of(input.label()).getFileName()
                    + (input instanceof RecordedFrame frame ? ":" + frame.index() : ""));
            afterEach.run();
            return true;
        }

        @Override
        public boolean acquire(double slot, Function<Configured<ThresholdStrategy>, Input> acquisition) {
            throw new AssertionError();
        }

        @Override
        public void complain(RuntimeException problem) {
            problems.add(problem.getMessage());
        }

        @Override
        public void note(String line) {}

        @Override
        public void missed(int inputs, String line) {
            problems.add(inputs + " " + line.substring(folder.toString().length() + 1));
        }
    }

    @BeforeEach
    void prepare() throws IOException {
        folder = Files.createDirectory(home.resolve("in"));
        recordings = new FileInputs(
                Optional.of(Files.writeString(home.resolve("a.cfg"), CUBE.tiConfig())),
                Map.of(),
                MatrixLayout.USUAL,
                Optional.empty(),
                OptionalLong.empty());
    }

    private void append(String name, double fromFrame, double toFrame) throws IOException {
        int length = FRAMES.length / 6;
        Files.write(
                folder.resolve(name),
                Arrays.copyOfRange(FRAMES, (int) (fromFrame * length), (int) (toFrame * length)),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    private void matrix(String name, int size) {
        CaptureFiles.writeSnapshots(
                folder.resolve(name), ComplexMatrix.of(size, size, (n, q) -> Complex.polar(1, n + q)));
    }

    @Test
    void aRecordingInPartsGivesEachFrameOnce() throws IOException, InterruptedException {
        Watch watch = new Watch(recordings, Optional.empty());
        append("r_0.bin", 0, 1.5);
        append("r_1.bin", 1.5, 3);
        assertEquals("r_0.bin:0 r_0.bin:1 r_0.bin:2", watch.settled());
        append("r_2.bin", 3, 4);
        assertEquals("r_0.bin:0 r_0.bin:1 r_0.bin:2 r_0.bin:3", watch.settled());
        assertEquals(List.of(), watch.problems);
    }

    @Test
    void aPartThatComesBeforeTheFirstIsNotGivenAgain() throws IOException, InterruptedException {
        Watch watch = new Watch(recordings, Optional.empty());
        append("r_1.bin", 1, 2);
        assertEquals("r_1.bin:0", watch.settled());
        append("r_0.bin", 0, 1);
        assertEquals("r_1.bin:0 r_0.bin:0", watch.settled());
    }

    @Test
    void aRecordingThatGrowsGivesItsNewFramesAndOneThatIsReplacedGivesAll() throws IOException, InterruptedException {
        Watch watch = new Watch(recordings, Optional.empty());
        append("g.bin", 0, 1);
        assertEquals("g.bin:0", watch.settled());
        append("g.bin", 1, 2.5);
        assertEquals("g.bin:0 g.bin:1", watch.settled());
        append("g.bin", 2.5, 3);
        assertEquals("g.bin:0 g.bin:1 g.bin:2", watch.settled());
        watch.given.clear();
        append("g.part", 2, 6);
        Files.move(folder.resolve("g.part"), folder.resolve("g.bin"), StandardCopyOption.REPLACE_EXISTING);
        assertEquals("g.bin:0 g.bin:1 g.bin:2 g.bin:3", watch.settled());
        assertEquals(List.of(), watch.problems);
    }

    @Test
    void aRecordingThatIsRenamedAndGrowsGivesNoFrameAgain() throws IOException, InterruptedException {
        Watch watch = new Watch(recordings, Optional.empty());
        append("g.bin", 0, 2);
        watch.settled();
        Files.move(folder.resolve("g.bin"), folder.resolve("h.bin"));
        watch.settled();
        append("h.bin", 2, 3);
        assertEquals("g.bin:0 g.bin:1 h.bin:2", watch.settled());
    }

    @Test
    void filesThatGoBeforeTheirTurnAreCountedAndNamed() throws IOException, InterruptedException {
        Watch watch = new Watch(FileInputs.USUAL, Optional.empty());
        List.of("a.npy", "b.npy", "c.npy").forEach(name -> matrix(name, 4));
        watch.glance();
        matrix("b.npy", 5);
        Files.delete(folder.resolve("a.npy"));
        Files.move(folder.resolve("c.npy"), folder.resolve("d.npy"));
        assertEquals("b.npy d.npy", watch.settled());
        Files.move(folder.resolve("d.npy"), folder.resolve("e.npy"));
        Files.delete(folder.resolve("b.npy"));
        assertEquals("b.npy d.npy", watch.settled());
        assertEquals(
                List.of("1 a.npy: it was deleted before it was read", "1 b.npy: it was replaced before it was read"),
                watch.problems);
    }

    @Test
    void theFramesThatADeletionTookAreCounted() throws IOException, InterruptedException {
        Watch watch = new Watch(recordings, Optional.empty());
        append("g.bin", 0, 3);
        watch.afterEach = () -> assertTrue(folder.resolve("g.bin").toFile().delete());
        assertEquals("g.bin:0", watch.settled());
        assertEquals(List.of("2 g.bin: it was deleted or replaced before 2 of its 3 frames were read"), watch.problems);
    }

    @Test
    void aRestartSkipsWhatHasAWholeLine() throws IOException, InterruptedException {
        append("g.bin", 0, 4);
        List<String> lines = Heard.of(recordings.source(folder.resolve("g.bin")), "count=3").outcomes.stream()
                .map(Outcome::json)
                .toList();
        assertTrue(
                lines.get(2).contains("\"complete\":true,\"time_s\":0.2,")
                        && lines.get(2).contains("\"faults\":[]"),
                lines.get(2));
        Path results = Files.writeString(
                home.resolve("results.jsonl"),
                lines.get(0) + "\n" + lines.get(1).substring(0, 300) + lines.get(2) + "\n");
        assertEquals("g.bin:1 g.bin:3", new Watch(recordings, Optional.of(results)).settled());
        assertTrue(assertThrows(InputException.class, () -> new Watch(recordings, recordings.config()))
                .getMessage()
                .contains("a.cfg: --skip-done: expected the JSON lines"));
    }

    @Test
    void aRestartTakesACaptureThatHasChanged() throws IOException, InterruptedException {
        StringBuilder lines = new StringBuilder();
        for (String name : List.of("a.npy", "b.npy")) {
            matrix(name, 4);
            lines.append(Heard.of(FileInputs.USUAL.source(folder.resolve(name)))
                            .outcomes
                            .get(0)
                            .json())
                    .append('\n');
        }
        matrix("b.npy", 5);
        assertEquals(
                "b.npy",
                new Watch(FileInputs.USUAL, Optional.of(Files.writeString(home.resolve("results.jsonl"), lines)))
                        .settled());
    }

    @Test
    void listingALargeFolderTakesUnderAHundredthOfTheTime() {
        long listing = Duration.ofMillis(20).toNanos();
        assertTrue(FolderScout.rest(listing) > 100 * listing);
    }

    @Test
    @Timeout(60)
    void aFolderGivesEachWholeFileOnceAndNamesABadOne(@TempDir Path watched) throws IOException, InterruptedException {
        Heard heard = new Heard();
        Capture capture =
                Services.capture(Services.scene(1, "slots=8", "tx=2", "targets=0.1 0.2"), Services.UNIFORM, 1);
        CaptureFiles.write(watched.resolve("a.npz"), new Recording(capture, Optional.empty()));
        byte[] whole = Files.readAllBytes(watched.resolve("a.npz"));
        Files.writeString(watched.resolve("bad.npz"), "nothing");
        Files.write(watched.resolve("c.npz.part"), whole);
        Files.writeString(watched.resolve("notes.txt"), "1 2");
        try (Pipeline flow = heard.start(new Wired(), new FolderSource(watched, FileInputs.USUAL), "count=3")) {
            while (heard.failures.isEmpty()) {
                Thread.sleep(10);
            }
            Files.write(watched.resolve("b.npz"), Arrays.copyOf(whole, whole.length / 2));
            Thread.sleep(150);
            Files.write(
                    watched.resolve("b.npz"),
                    Arrays.copyOfRange(whole, whole.length / 2, whole.length),
                    StandardOpenOption.APPEND);
            Files.move(watched.resolve("c.npz.part"), watched.resolve("c.npz"));
            assertTrue(flow.await(Duration.ofSeconds(50)));
        }
        assertEquals(
                List.of("a.npz", "b.npz", "c.npz"),
                heard.outcomes.stream()
                        .map(outcome ->
                                Path.of(outcome.input().label()).getFileName().toString())
                        .toList());
        assertEquals(1, heard.failures.size());
        assertTrue(heard.failures.get(0).contains("bad.npz"));
        assertEquals(1, heard.notes.size());
        assertTrue(heard.notes.get(0).contains("notes.txt"));
    }
}
