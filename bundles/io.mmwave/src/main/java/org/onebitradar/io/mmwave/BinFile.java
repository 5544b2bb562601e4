package org.onebitradar.io.mmwave;

import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onebitradar.io.Remarks;
import org.onebitradar.model.ArrayGeometry;
import org.onebitradar.model.Complex;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;
import org.onebitradar.numerics.RangeSpectra;

/** Opens a raw recording: finds its parts and its headers, and tells from the data how its words are laid out. */
final class BinFile {
    /** The nats a chirp that a layout must gain if neither TI's tools nor the configuration make it likely. Some angles look alike in two. */
    private static final double UNUSUAL = 4;
    /** A layout that is behind by this many is ruled out. */
    private static final double RULED_OUT = 2;

    private static final int PROBED_CHIRPS = 48;
    private static final int PROBED_FRAMES = 8;

    private final Configuration config;
    private final Remarks remarks;
    private final Wishes wishes;
    private final Map<BinFrames, Reading> tried = new HashMap<>();

    /** A way to read the file, the nats a chirp by which its range spectrum is likelier than a flat one, and the noise that its floor implies. */
    private record Reading(BinFrames frames, double sharpness, double noise) {}

    /**
     * What the user has said of the file.
     *
     * @param picked the first frame wanted. If there is one, a last frame that is cut off is left out
     * @param skip the bytes before the first frame; empty to find them
     * @param array where the channels are, if all are used and each has one transmitter
     */
    record Wishes(String layout, OptionalLong picked, OptionalLong skip, Optional<ArrayGeometry> array) {
        boolean isForced() {
            return !layout.equals("auto");
        }
    }

    BinFile(Configuration config, Wishes wishes, Remarks remarks) {
        this.config = config;
        this.wishes = wishes;
        this.remarks = remarks;
    }

    BinFrames open(Path file) {
        FileParts parts = parts(file, layouts(wishes.layout).get(0));
        remarks.read(parts.files());
        return open(
                parts,
                parts.files().size() > 1
                        ? ", in " + parts.files().size() + " parts up to "
                                + parts.files().get(parts.files().size() - 1).getFileName()
                        : "");
    }

    /** {@code kept} says how the bytes were stored, for the note on the layout. */
    BinFrames open(ByteStream parts, String kept) {
        config.words().foreign().ifPresent(cause -> {
            throw new InputException("in the configuration, " + cause);
        });
        List<WordLayout> layouts = layouts(wishes.layout);
        // Packets count their bytes from the start of the capture, so there it is their payload that is skipped.
        long skip = wishes.skip.orElse(0);
        Optional<Packets> packets = Packets.in(parts);
        ByteStream rest = (packets.isPresent() ? packets.get() : parts).after(skip);
        ByteStream stream = packets.isPresent() || skip == 0
                ? rest
                : Packets.in(rest).map(ByteStream.class::cast).orElse(rest);
        if (skip > 0 && stream.size() == 0) {
            throw new InputException("skip-bytes: " + skip + " leaves nothing of the file");
        }
        List<Integer> payloads = layouts.stream()
                .limit(wishes.isForced() ? 1 : layouts.size())
                .map(layout -> layout.chirpBytes(config))
                .toList();
        ChirpHeaders.lead(stream, Collections.max(payloads)).ifPresent(lead -> {
            throw new InputException(
                    "the file begins in the middle of a chirp, as when the capture began after the sensor did. Its first HSI header is at byte "
                            + (skip + lead) + "; give --skip-bytes " + (skip + lead)
                            + ", and a warning will tell if the frames start later still");
        });
        Optional<ChirpHeaders> headers = ChirpHeaders.in(stream, payloads);
        ByteStream whole = headers.isPresent() ? headers.get() : stream;
        List<WordLayout> fitting = layouts.stream()
                .filter(layout -> headers.stream().allMatch(found -> found.payload() == layout.chirpBytes(config)))
                .toList();
        long late = lateBytes(frames(whole, fitting), headers);
        Reading best = choose(whole.after(late), fitting, wishes.picked.isPresent() || skip + late > 0);
        BinFrames frames = best.frames;
        remarks.note("Layout: " + frames.layout().describe(config) + (frames.offsetBinary() ? ", in offset binary" : "")
                + (stream.hasPlaces() ? ", in DCA1000 packets" : "")
                + (headers.isPresent() ? ", with an HSI header before each chirp" : "")
                + kept + ".");
        check(best);
        return frames;
    }

    private List<BinFrames> frames(ByteStream samples, List<WordLayout> layouts) {
        return layouts.stream()
                .map(layout -> new BinFrames(layout.words(samples), config, layout, 16, false))
                .toList();
    }

    /** The bytes of samples to leave out. A start that the user gave is kept, with a warning if the data speak against it. */
    private long lateBytes(List<BinFrames> all, Optional<ChirpHeaders> headers) {
        List<BinFrames> likely = read(all.stream()
                        .limit(wishes.isForced() ? 1 : all.size())
                        .filter(frames -> frames.count() > 0)
                        .toList())
                .stream()
                .sorted(Comparator.comparingDouble(reading -> -merit(reading)))
                .map(Reading::frames)
                .toList();
        Optional<LateStart> found =
                likely.isEmpty() ? Optional.empty() : LateStart.in(likely, frames -> merit(read(frames)), wishes.array);
        // A header shows where its chirp starts.
        if (found.isEmpty()
                || headers.filter(chirps -> found.get().bytes() % chirps.payload() != 0)
                        .isPresent()) {
            return 0;
        }
        LateStart late = found.get();
        BinFrames frames = likely.get(0);
        long skip = wishes.skip.orElse(0)
                + headers.map(chirps -> chirps.chirpAt(late.bytes())).orElse(late.bytes());
        String advice =
                late.advice(skip, wishes.skip.orElse(0) + frames.stream().size() % frames.frameBytes());
        if (wishes.skip.isPresent()
                || late.evidence() == LateStart.Evidence.JUMP
                || late.evidence() == LateStart.Evidence.ORDER) {
            remarks.warn(advice);
            return 0;
        }
        if (late.evidence() == LateStart.Evidence.CHIRP) {
            throw new InputException(advice + " --skip-bytes 0 reads the file as it is");
        }
        if (likely.stream().allMatch(each -> each.after(late.bytes()).count() == 0)) {
            throw new InputException(
                    "the capture began after the sensor did, or the configuration has too many samples a chirp, and less than a frame follows the start at byte "
                            + skip + "; --skip-bytes 0 reads the file as it is");
        }
        remarks.warn("The capture began after the sensor did, so the " + skip
                + " bytes before the first whole "
                + (late.evidence() == LateStart.Evidence.FRAME
                        ? "frame were left out"
                        : "loop were left out. The frames' start does not show, so what moves may be wrong")
                + "; --skip-bytes overrules that. A configuration with too many samples a chirp can look the same.");
        return late.bytes();
    }

    // The likeliest first, and none that puts every word where an earlier one does.
    private List<WordLayout> layouts(String wanted) {
        Map<List<Integer>, WordLayout> distinct = new LinkedHashMap<>();
        Stream.of(WordLayout.values())
                .filter(layout -> layout.suits(config))
                .filter(layout -> layout != WordLayout.RDIF
                        || layout.toString().equals(wanted)
                        || config.words().swizzled()
                        || config.words().bits() == Unswizzled.BITS)
                .sorted(Comparator.comparing(
                                (WordLayout layout) -> !layout.toString().equals(wanted))
                        .thenComparing(layout -> config.words().swizzled() && layout != WordLayout.RDIF)
                        .thenComparing(this::contradicts))
                .forEachOrdered(layout -> distinct.putIfAbsent(
                        List.of(
                                layout.chirpBytes(config),
                                layout.toQ(config),
                                layout.word(config, 1, 0),
                                layout.word(config, 0, 1),
                                layout == WordLayout.RDIF ? 1 : 0),
                        layout));
        List<WordLayout> layouts = List.copyOf(distinct.values());
        if (!wanted.equals("auto") && !layouts.get(0).toString().equals(wanted)) {
            throw new InputException(
                    "layout: " + wanted + " cannot hold " + config.shape()
                            + "; four lanes carry at most four receivers, a chirp must fill its lanes, and rdif is for real samples");
        }
        return layouts;
    }

    // A first part that has all the frames that were asked for is a recording by itself.
    private FileParts parts(Path file, WordLayout layout) {
        FileParts alone = FileParts.of(List.of(file));
        long frameBytes = new BinFrames(alone, config, layout, 16, false).frameBytes();
        FileParts.part(file, 0)
                .filter(first -> !first.equals(file)
                        && wishes.skip.isEmpty()
                        && FileParts.of(List.of(first)).size() % frameBytes != 0
                        && alone.size() != config.sweep().frames() * frameBytes)
                .ifPresent(first -> {
                    throw new InputException(
                            "this is a later part of a recording, and starts in the middle of a frame; give "
                                    + first.getFileName() + ", which reads all the parts");
                });
        return alone.size() == config.sweep().frames() * frameBytes ? alone : FileParts.from(file);
    }

    // The wrong layout mixes I with Q or one receiver with another, which breaks each echo into several weaker ones.
    private Reading choose(ByteStream samples, List<WordLayout> layouts, boolean cut) {
        boolean forced = wishes.isForced();
        boolean loose = cut || samples.hasPlaces();
        List<BinFrames> all = frames(samples, layouts);
        List<BinFrames> named = forced ? all.subList(0, 1) : all;
        if (!samples.hasPlaces() || named.get(0).count() == 0) {
            RawFrames.requireWhole(
                    samples.size(), named.stream().map(BinFrames::frameBytes).toList(), config, loose, true);
        }
        List<Reading> readings = read(all.stream()
                .filter(frames -> frames.count() > 0 && (loose || samples.size() % frames.frameBytes() == 0))
                .toList());
        Reading likeliest = Collections.max(readings, Comparator.comparingDouble(this::merit));
        Reading best = forced ? readings.get(0) : likeliest;
        Optional<Reading> rival = readings.stream()
                .filter(other -> !other.equals(best)
                        && (merit(other) > merit(best) - RULED_OUT || other.sharpness > best.sharpness))
                .findFirst();
        if (forced) {
            if (likeliest.sharpness > best.sharpness + UNUSUAL + RULED_OUT) {
                remarks.warn("The data fit the layout " + likeliest.frames.layout() + " better than "
                        + best.frames.layout() + ", which is assumed; --layout names another.");
            }
        } else if (rival.isPresent()) {
            remarks.warn("The data do not tell the layouts apart: " + best.frames.layout() + " is assumed, and "
                    + rival.get().frames.layout().describe(config) + " fits too; give --layout.");
        } else if (contradicts(best.frames.layout())) {
            remarks.warn("The data show receivers that are " + (best.frames.layout().interleaved ? "" : "not ")
                    + "interleaved, and were read so, though the configuration says otherwise.");
        }
        return best;
    }

    private List<Reading> read(List<BinFrames> fitting) {
        return IntStream.range(0, fitting.size())
                .filter(i -> i == 0 || !hasDataInSpareLanes(fitting.get(i)))
                .mapToObj(i -> read(fitting.get(i)))
                .toList();
    }

    private Reading read(BinFrames frames) {
        return tried.computeIfAbsent(
                new BinFrames(frames.stream(), config, frames.layout(), 16, false), raw -> measure(decoded(raw)));
    }

    // The DCA1000 writes two's complement on two or four lanes.
    private double merit(Reading reading) {
        WordLayout layout = reading.frames.layout();
        boolean usual = !reading.frames.offsetBinary()
                && (config.words().swizzled()
                        ? layout == WordLayout.RDIF
                        : layout == WordLayout.TWO_LANE || layout == WordLayout.FOUR_LANE)
                && !contradicts(layout);
        return reading.sharpness - (usual ? 0 : UNUSUAL);
    }

    private boolean contradicts(WordLayout layout) {
        return config.rx() > 1
                && config.words()
                        .interleaved()
                        .filter(stated -> stated != layout.interleaved)
                        .isPresent();
    }

    // Zero is 0x8000 in offset binary.
    private boolean hasDataInSpareLanes(BinFrames frames) {
        int lanes = frames.layout().lanes(config);
        return probed(frames)
                .anyMatch(words -> IntStream.range(0, words.limit())
                                .filter(i -> i % lanes >= config.rx() && (words.get(i) & Short.MAX_VALUE) != 0)
                                .count()
                        > words.limit() / 8);
    }

    // A frame may hold only noise or zeros, so the first chirps of the one wanted and of several others are tried.
    private Stream<ShortBuffer> probed(BinFrames frames) {
        long step = Math.max(1, frames.count() / PROBED_FRAMES);
        int bytes = Math.min(config.loops() * config.tx(), PROBED_CHIRPS)
                * frames.layout().chirpBytes(config);
        return LongStream.concat(
                        wishes.picked.stream().filter(index -> index < frames.count()),
                        LongStream.iterate(0, index -> index < Math.max(1, frames.count()), index -> index + step))
                .mapToObj(index -> frames.stream()
                        .read(index * frames.frameBytes(), bytes)
                        .bytes()
                        .asShortBuffer());
    }

    // A radar's samples swing about zero. In offset binary they would seem to sit at the two ends of the scale.
    private BinFrames decoded(BinFrames frames) {
        int[] words = probed(frames)
                .flatMapToInt(
                        some -> IntStream.range(0, Math.min(4096, some.limit())).map(some::get))
                .filter(word -> word != 0)
                .toArray();
        int stated = frames.layout() == WordLayout.RDIF
                ? Unswizzled.BITS
                : config.words().bits();
        int bits = Arrays.stream(words).allMatch(word -> word >> stated == 0) ? stated : 16;
        double size = Arrays.stream(words)
                .mapToDouble(word -> Math.abs((double) (word << (Integer.SIZE - bits))))
                .average()
                .orElse(0);
        return new BinFrames(frames.stream(), config, frames.layout(), bits, size > 0.7 * Integer.MAX_VALUE);
    }

    private Reading measure(BinFrames frames) {
        int rows = Math.min(config.loops() * config.tx(), PROBED_CHIRPS) * config.rx();
        return probed(frames)
                .map(words -> {
                    double[] power = RangeSpectra.of(rows, config.samples(), withoutBursts(frames.values(words), rows))
                            .power();
                    double mean = Arrays.stream(power).average().orElseThrow() + Double.MIN_NORMAL;
                    double sharpness = -Arrays.stream(power)
                            .map(value -> Math.log(value / mean + 1e-12))
                            .average()
                            .orElseThrow();
                    // Under Hann's window, white noise has 1.5 / samples of its power in a bin.
                    return new Reading(
                            frames,
                            mean > 1e-20 ? sharpness * config.samples() : 0,
                            Math.sqrt(mean * Math.exp(-sharpness) / rows * config.samples() / 1.5));
                })
                .max(Comparator.comparingDouble(Reading::sharpness))
                .orElseThrow();
    }

    // An interferer in a few chirps would raise the floor in every layout, so those are left out.
    private ComplexMatrix.Entries withoutBursts(ComplexMatrix.Entries values, int rows) {
        double[] energy = new double[rows / config.rx()];
        for (int row = 0; row < rows; row++) {
            for (int sample = 0; sample < config.samples(); sample++) {
                Complex value = values.at(row, sample);
                energy[row / config.rx()] += value.re() * value.re() + value.im() * value.im();
            }
        }
        double usual = Surprise.median(energy);
        return (row, sample) ->
                usual > 0 && energy[row / config.rx()] > 4 * usual ? Complex.ZERO : values.at(row, sample);
    }

    private void check(Reading best) {
        BinFrames frames = best.frames;
        if (best.noise > 0.1 * (1 << (frames.bits() - 1))) {
            remarks.warn(
                    "The words do not look like a radar's samples: they are mostly noise, at a tenth of the full scale or more. The likely cause is a wrong configuration, or a file of another kind, and no target here can be trusted.");
        }
        long size = frames.stream().size();
        int asked = config.sweep().frames();
        if (size % frames.frameBytes() != 0 || (asked > 0 && asked != frames.count())) {
            remarks.warn("The file has " + size + " bytes: " + size / frames.frameBytes() + " whole frames of "
                    + frames.frameBytes() + " bytes"
                    + (asked > 0
                            ? ", where the configuration's " + asked + " make " + asked * frames.frameBytes()
                                    + " bytes."
                            : ", and a part of one."));
        }
    }
}
