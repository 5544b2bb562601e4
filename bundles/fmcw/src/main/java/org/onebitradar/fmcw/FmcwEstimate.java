package org.onebitradar.fmcw;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;

/**
 * The targets of one frame, strongest first.
 *
 * @param noiseSigma with all that no target explains; empty where the bits cannot tell it
 */
public record FmcwEstimate(
        boolean oneBit, List<FmcwTarget> targets, OptionalDouble noiseSigma, List<String> warnings, double seconds) {
    public FmcwEstimate {
        targets = List.copyOf(targets);
        warnings = List.copyOf(warnings);
    }

    /** "one-bit" or "full". */
    public String precision() {
        return oneBit ? "one-bit" : "full";
    }

    public List<Fields> rows() {
        return targets.stream().map(FmcwTarget::fields).toList();
    }

    /** Estimates of one frame as tables, side by side. */
    public static String text(String title, List<FmcwEstimate> estimates) {
        List<List<String>> blocks = estimates.stream()
                .map(estimate -> estimate.table().lines().toList())
                .toList();
        List<String> lines = new ArrayList<>(List.of(Table.printable(title)));
        for (int i = 0; i < blocks.stream().mapToInt(List::size).max().orElse(0); i++) {
            StringBuilder line = new StringBuilder();
            for (List<String> block : blocks) {
                int width = block.stream().mapToInt(String::length).max().orElse(0) + 4;
                line.append(String.format("%-" + width + "s", i < block.size() ? block.get(i) : ""));
            }
            lines.add(line.toString().stripTrailing());
        }
        return String.join(System.lineSeparator(), lines);
    }

    private String table() {
        return String.format(
                        Locale.ROOT,
                        "  %s: %d target%s in %.1f s%n",
                        oneBit ? "One bit" : "Full precision",
                        targets.size(),
                        targets.size() == 1 ? "" : "s",
                        seconds)
                + new Table()
                        .column("range m", "range_m", "%.3f")
                        .column("+-", "range_std", "%.0e")
                        .column("angle", "angle_deg", "%.1f")
                        .column("+-", "angle_std", "%.0e")
                        .column("m/s", "velocity_mps", "%.3f")
                        .column("+-", "velocity_std", "%.0e")
                        .column("magnitude", "magnitude", "%.4g")
                        .column("group", "group", "%d")
                        .of(rows());
    }
}
