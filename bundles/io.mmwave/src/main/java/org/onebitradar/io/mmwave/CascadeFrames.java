package org.onebitradar.io.mmwave;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.Placement;

/** The recording of a cascade board, which has a file for each chip's four receivers. */
record CascadeFrames(List<BinFrames> chips, Configuration config) implements RawFrames {
    private static final int RECEIVERS = 4;
    private static final String MASTER = "master";

    static boolean startsAt(Path file, Configuration config) {
        return config.rx() > RECEIVERS
                && config.rx() % RECEIVERS == 0
                && String.valueOf(file.getFileName()).startsWith(MASTER + "_");
    }

    /** From master_0000_data.bin, with slave1_0000_data.bin and the others beside it. */
    static CascadeFrames open(Path master, Configuration config, BinFile.Wishes wishes, Remarks remarks) {
        Configuration.Channels all = config.channels();
        Configuration chip = new Configuration(
                config.sweep(),
                new Configuration.Channels(all.order(), all.codes(), Placement.upTo(RECEIVERS), false),
                config.antennas(),
                config.words(),
                Map.of(),
                List.of());
        // The capture board has one layout, and starts all the chips' files together.
        BinFile.Wishes each = new BinFile.Wishes(
                wishes.isForced() ? wishes.layout() : WordLayout.PAIRS_INTERLEAVED.toString(),
                wishes.picked(),
                OptionalLong.of(wishes.skip().orElse(0)),
                Optional.empty());
        List<BinFrames> chips = new ArrayList<>(List.of(new BinFile(chip, each, remarks).open(master)));
        for (int number = 1; number < config.rx() / RECEIVERS; number++) {
            Path file = master.resolveSibling(
                    "slave" + number + String.valueOf(master.getFileName()).substring(MASTER.length()));
            chips.add(new BinFile(chip, each, remarks).open(file));
        }
        remarks.note("The receivers are those of " + master.getFileName() + " and then of the " + (chips.size() - 1)
                + " slaves' files beside it.");
        return new CascadeFrames(chips, config);
    }

    @Override
    public long count() {
        return chips.stream().mapToLong(BinFrames::count).min().orElseThrow();
    }

    @Override
    public Raw frame(long index) {
        List<Raw> frames = chips.stream().map(chip -> chip.frame(index)).toList();
        int length = RECEIVERS * config.samples();
        BitSet lost = new BitSet();
        IntStream.range(0, frames.size())
                .forEach(chip -> frames.get(chip).lost().stream()
                        .forEach(i -> lost.set((i / length * frames.size() + chip) * length + i % length)));
        return new Raw(
                (row, sample) -> frames.get(row % config.rx() / RECEIVERS)
                        .values()
                        .at(row / config.rx() * RECEIVERS + row % RECEIVERS, sample),
                lost);
    }
}
