package org.onebitradar.io.mmwave;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.NamedArrays;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.Complex;
import org.onebitradar.model.FrameShape;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Memory;
import org.onebitradar.model.Observation;
import org.onebitradar.model.Readings;
import org.onebitradar.model.Samples;
import org.onebitradar.model.Scatterer;
import org.onebitradar.model.Thresholds;

/** A recording, open for reading frame by frame on any thread. */
public final class FmcwRecording {
    private final String name;
    private final FmcwSetup setup;
    private final Content content;
    private final Remarks remarks = new Remarks();
    private final boolean swapped;

    /** The levels are empty at full precision. */
    private record Content(
            RawFrames values,
            Optional<RawFrames> thresholds,
            List<Double> levels,
            Optional<List<Scatterer>> truth,
            OptionalDouble start) {
        Content(RawFrames values) {
            this(values, Optional.empty(), List.of(), Optional.empty(), OptionalDouble.empty());
        }
    }

    /**
     * Opens a raw .bin, a SigMF recording, or a cube in a file of arrays.
     *
     * @param variable the cube, in a file with several arrays
     * @param picked the first frame wanted, if only some are; a raw file may then end in the middle of a frame
     */
    public FmcwRecording(Path file, Optional<String> variable, FmcwSetup setup, OptionalInt picked) {
        this.setup = setup;
        name = file.toString();
        setup.describe(remarks);
        boolean raw = file.toString().matches("(?is).*\\.(bin|raw)");
        if (!raw && setup.skipped().orElse(0) > 0) {
            throw new InputException(
                    file + ": skip-bytes: it is for a raw .bin, and this file says itself where its samples start");
        }
        refuseDetectedPoints(file);
        BinFile.Wishes wishes = new BinFile.Wishes(
                setup.settings.get(FmcwSetup.LAYOUT),
                picked.stream()
                        .mapToLong(index -> (long) index * setup.joined())
                        .findFirst(),
                setup.skipped(),
                Optional.of(setup.shape().array())
                        .filter(array ->
                                !setup.array.isPicked() && !setup.shape().sendTogether()));
        content = raw || file.toString().matches("(?is).*\\.sigmf(-meta|-data)?")
                ? FileAccess.read(file, () -> new Content(setup.kept.of(stream(file, raw, wishes), setup.config)))
                : ArrayFiles.read(file, remarks, arrays -> content(arrays, variable, wishes));
        // Whoever made a cube has dealt with the order of the words.
        swapped = !setup.config.real()
                && setup.swapped().orElse(raw && setup.config.words().qFirst());
        if (swapped || (!setup.config.real() && setup.config.words().qFirst())) {
            remarks.note(
                    swapped
                            ? "Q is taken to come before I"
                                    + (setup.swapped().isPresent()
                                            ? "."
                                            : ", as the configuration says; --no-swap-iq overrules that.")
                            : "I is taken to come before Q, though the configuration has them swapped in the raw words; --swap-iq exchanges them.");
        }
        if (!content.levels.isEmpty() && setup.movingOnly()) {
            throw new InputException(
                    file + ": moving-only: the samples are quantized, so their mean cannot be taken off");
        }
        Chirp chirp = setup.shape().chirp();
        if (content.truth.isEmpty() && (chirp.samples() - 1) / chirp.sampleRateHz() > chirp.period()) {
            remarks.warn(String.format(
                    Locale.ROOT,
                    "chirp_period_s is %.3g s, but the samples of a chirp alone take %.3g s, so the velocities are wrong. It is the time from the start of one chirp to that of the next.",
                    chirp.period(),
                    chirp.samples() / chirp.sampleRateHz()));
        }
        if (frames() == 0) {
            throw new InputException(file + ": join: " + setup.joined() + " is more than the file's "
                    + content.values.count() + " frames");
        }
        if (content.values.count() % setup.joined() != 0) {
            remarks.warn("The last " + content.values.count() % setup.joined()
                    + " frames are too few to join, and were left out.");
        }
    }

    private RawFrames stream(Path file, boolean raw, BinFile.Wishes wishes) {
        if (!setup.settings.get(FmcwSetup.AXES).isEmpty()) {
            throw new InputException("axes: they are for a cube, and this is a stream of words; see --layout");
        }
        if (file.toString().matches("(?is).*\\.sigmf")) {
            throw new InputException("this is a SigMF archive; unpack it with tar, and give the .sigmf-meta");
        }
        if (!raw) {
            return new SigmfFrames(file, setup.config, wishes.picked().isPresent(), remarks);
        }
        return CascadeFrames.startsAt(file, setup.config)
                ? CascadeFrames.open(file, setup.config, wishes, remarks)
                : new BinFile(setup.config, wishes, remarks).open(file);
    }

    private Content content(NamedArrays arrays, Optional<String> variable, BinFile.Wishes wishes) {
        boolean signs = variable.map("signs"::equals).orElseGet(() -> arrays.has("signs") && !arrays.has("cube"));
        List<Double> levels = signs
                ? List.of(-1.0, 1.0)
                : arrays.find("levels")
                        .map(found -> IntStream.range(0, Math.min(1024, found.size()))
                                .mapToObj(i -> found.get(i).re())
                                .toList())
                        .orElse(List.of());
        NdArray cube = signs
                ? arrays.require("signs")
                : arrays.pick(variable.or(() -> Optional.of("cube").filter(arrays::has)));
        Optional<NdArray> thresholds = signs
                ? Optional.of(arrays.require("thresholds"))
                : levels.isEmpty() ? Optional.empty() : arrays.find("thresholds");
        String axes = setup.settings.get(FmcwSetup.AXES);
        Optional<SavedWords> words =
                SavedWords.in(cube).filter(any -> levels.isEmpty() && axes.isEmpty() && !setup.config.real());
        if (words.isPresent()) {
            return new Content(setup.kept.of(
                    new BinFile(setup.config, wishes, remarks).open(words.get(), ", saved as one long array"),
                    setup.config));
        }
        Configuration recorded = recorded(cube, axes);
        RawFrames values = setup.kept.of(
                new CubeFrames(cube, recorded, axes, !levels.isEmpty() && cube.isComplex(), remarks), recorded);
        if (thresholds.isPresent() && !thresholds.get().fits(cube.shape())) {
            throw new InputException("thresholds: expected " + cube + ", found " + thresholds.get());
        }
        return new Content(
                values,
                thresholds.map(
                        found -> setup.kept.of(new CubeFrames(found, recorded, axes, true, new Remarks()), recorded)),
                levels,
                values.count() == 1 ? FrameFiles.truth(arrays, setup.shape()) : Optional.empty(),
                arrays.find("time_s").stream()
                        .filter(time -> time.size() == 1)
                        .mapToDouble(time -> time.get(0).re())
                        .findAny());
    }

    // Where the configuration counts only the kept samples, a cube shows how many were recorded.
    private Configuration recorded(NdArray cube, String axes) {
        if (!setup.settings.get(KeptSamples.KEY).isEmpty() && setup.kept.count() == setup.config.samples()) {
            for (int axis = cube.rank() - 1; axis >= 0; axis--) {
                int length = cube.shape()[axis];
                if (length >= setup.kept.first() + setup.kept.count() && fits(cube, axes, length)) {
                    return setup.config.withSamples(length);
                }
            }
        }
        return setup.config;
    }

    private boolean fits(NdArray cube, String axes, int samples) {
        try {
            CubeAxes.of(axes, cube, setup.config.withSamples(samples));
            return true;
        } catch (InputException other) {
            return false;
        }
    }

    // Each packet of TI's demo starts with these bytes, and a log may begin in the middle of one.
    private static void refuseDetectedPoints(Path file) {
        if (Files.isRegularFile(file)
                && new String(
                                FileParts.of(List.of(file))
                                        .read(0, 1 << 14)
                                        .bytes()
                                        .array(),
                                StandardCharsets.ISO_8859_1)
                        .contains("\2\1\4\3\6\5\10\7")) {
            throw new InputException(
                    file
                            + ": it holds the detected points that TI's demo sends over its serial port, and not raw samples. Record those with a DCA1000");
        }
    }

    /** That of its file. */
    public String name() {
        return name;
    }

    public int frames() {
        return (int) Math.min(Integer.MAX_VALUE, content.values.count() / setup.joined());
    }

    /** The geometry, the axes, the limits and the layout that the file is read with. */
    public List<String> assumptions() {
        return remarks.notes();
    }

    /** What the user should check. */
    public List<String> warnings() {
        return remarks.warnings();
    }

    /** The files that a stream of words is read from; none for a cube. */
    public List<Path> files() {
        return remarks.files();
    }

    /** Whether I and Q are exchanged in reading. */
    public boolean isSwapped() {
        return swapped;
    }

    /** The true points, which a file of one frame may hold. */
    public Optional<List<Scatterer>> truth() {
        return content.truth;
    }

    /** The chosen channels of a frame, from 0. One that was lost altogether is all zeros. */
    public Observation frame(int index) {
        if (index < 0 || index >= frames()) {
            throw new InputException("frames: there is no frame " + index + "; they run from 0 to " + (frames() - 1));
        }
        FrameShape shape = setup.shape();
        Memory.require("a frame", 24.0 * shape.size());
        BitSet lost = new BitSet();
        Samples values = samples(content.values, index, lost);
        if (!content.levels.isEmpty()) {
            return Observation.ofLevels(
                            shape,
                            values,
                            content.levels,
                            content.thresholds.map(all -> Thresholds.of(shape.extent(), samples(all, index, lost))))
                    .withTime(time(index));
        }
        Readings readings = Readings.ofSamples(setup.movingOnly() ? withoutMean(values, shape.loops(), lost) : values);
        return Observation.of(shape, lost.cardinality() < shape.size() ? readings.without(lost) : readings)
                .withTime(time(index));
    }

    // A file's own time_s is that of its first frame.
    private OptionalDouble time(int index) {
        return index == 0 && content.start.isPresent()
                ? content.start
                : setup.time(index).stream()
                        .map(later -> later + content.start.orElse(0))
                        .findAny();
    }

    // Adds the lost samples to a set, and gives them as zeros.
    private Samples samples(RawFrames source, int index, BitSet lost) {
        Configuration config = setup.config;
        int length = setup.shape().samples();
        int channels = setup.shape().span() > 1 ? config.rx() : setup.shape().channels();
        List<RawFrames.Raw> parts = IntStream.range(0, setup.joined())
                .mapToObj(part -> source.frame((long) index * setup.joined() + part))
                .toList();
        return Samples.of(setup.shape().size(), i -> {
            int loop = i / length / channels;
            RawFrames.Raw part = parts.get(loop / config.loops());
            int row =
                    loop % config.loops() * config.tx() * config.rx() + setup.array.recorded.get(i / length % channels);
            if (part.lost().get(row * length + i % length)) {
                lost.set(i);
                return Complex.ZERO;
            }
            Complex value = part.values().at(row, i % length);
            return swapped ? new Complex(value.im(), value.re()) : value;
        });
    }

    // For one bit, this is a threshold centred on the static echo.
    private static Samples withoutMean(Samples samples, int loops, BitSet lost) {
        int length = samples.size() / loops;
        double[][] sums = new double[3][length];
        for (int i = 0; i < samples.size(); i++) {
            sums[0][i % length] += samples.get(i).re();
            sums[1][i % length] += samples.get(i).im();
            sums[2][i % length] += lost.get(i) ? 0 : 1;
        }
        return Samples.of(
                samples.size(),
                i -> lost.get(i)
                        ? Complex.ZERO
                        : samples.get(i)
                                .minus(new Complex(sums[0][i % length], sums[1][i % length])
                                        .times(1 / sums[2][i % length])));
    }
}
