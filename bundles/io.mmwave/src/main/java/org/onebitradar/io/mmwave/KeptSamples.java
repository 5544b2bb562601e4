package org.onebitradar.io.mmwave;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onebitradar.api.Setting;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Chirp;
import org.onebitradar.model.InputException;

/** The samples of each chirp that lie on the sweep, where a recording also holds some from before or after it. */
record KeptSamples(int first, int count) {
    static final Setting<String> KEY = Setting.text(
            "keep-samples",
            "",
            "Use only these samples of each chirp, from 0, such as 4-131: those that lie on the sweep.");

    static KeptSamples of(String text, int configured) {
        if (text.isEmpty()) {
            return new KeptSamples(0, configured);
        }
        Matcher ends = Pattern.compile("(\\d{1,5}) *- *(\\d{1,5})").matcher(text);
        if (!ends.matches() || Integer.parseInt(ends.group(2)) <= Integer.parseInt(ends.group(1))) {
            throw new InputException("keep-samples: '" + TextFiles.shortened(text)
                    + "' is not a first and a later sample, such as 4-131");
        }
        int first = Integer.parseInt(ends.group(1));
        return new KeptSamples(first, Integer.parseInt(ends.group(2)) - first + 1);
    }

    /** A configuration that has just so many samples already describes the kept ones. Any other is of all that were recorded. */
    Chirp of(Chirp stated) {
        return count == stated.samples()
                ? stated
                : stated.sampled(stated.startHz() + first * stated.slopeHzPerSecond() / stated.sampleRateHz(), count);
    }

    /** Those samples of frames that were recorded as a configuration says. */
    RawFrames of(RawFrames all, Configuration recorded) {
        int length = recorded.samples();
        if (first + count > length) {
            throw new InputException("keep-samples: the chirps were read as " + length + " samples, so the last is "
                    + (length - 1) + ". Give the configuration the number that was recorded");
        }
        return count == length
                ? all
                : new RawFrames() {
                    @Override
                    public long count() {
                        return all.count();
                    }

                    @Override
                    public Raw frame(long index) {
                        Raw whole = all.frame(index);
                        BitSet lost = new BitSet();
                        whole.lost().stream()
                                .filter(i -> i % length >= first && i % length < first + count)
                                .forEach(i -> lost.set(i / length * count + i % length - first));
                        return new Raw((row, sample) -> whole.values().at(row, first + sample), lost);
                    }
                };
    }
}
