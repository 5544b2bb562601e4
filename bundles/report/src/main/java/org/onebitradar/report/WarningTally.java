package org.onebitradar.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The warnings of a recording's frames, each once with its count. Those that differ only in their figures count as one. */
public final class WarningTally {
    private final Map<String, Tally> kinds = new LinkedHashMap<>();
    private int frames;

    private record Tally(String first, int frame, int count) {}

    /** Takes those of one more frame, from its report at each precision. */
    public void add(List<Report> reports) {
        reports.stream()
                .findFirst()
                .ifPresent(first -> add(
                        first.place().frame(),
                        reports.stream()
                                .flatMap(report -> report.findings().warnings().stream())
                                .toList()));
    }

    /** The same from the warnings themselves. */
    public void add(int frame, List<String> warnings) {
        frames++;
        Map<String, String> own = new LinkedHashMap<>();
        warnings.forEach(warning ->
                own.putIfAbsent(warning.replaceAll("(?<!eceiver |ransmitter |\\d)-?\\d[\\d.e+-]*", "#"), warning));
        own.forEach((kind, warning) -> kinds.merge(
                kind, new Tally(warning, frame, 1), (old, next) -> new Tally(old.first, old.frame, old.count + 1)));
    }

    /** Each as its first frame had it, after the frames that it came in. */
    public List<String> lines() {
        return kinds.values().stream()
                .map(tally -> (tally.count == 1 && frames == 1
                                ? "frame "
                                : tally.count + " of " + frames + " frames, first frame ")
                        + tally.frame + ": " + tally.first)
                .toList();
    }
}
