package org.onebitradar.commands.internal;

import java.io.PrintStream;
import java.util.Locale;
import org.onebitradar.api.Progress;
import org.onebitradar.commands.StandardStreams;
import org.onebitradar.report.Table;

/** Progress and time left on standard error, once work has run for a while: redrawn on a terminal, and as rare lines in a log. */
final class ProgressBar implements Progress, AutoCloseable {
    private static final int WIDTH = 24;

    private final PrintStream err;
    private final String label;

    private final boolean live = StandardStreams.areTerminal();

    private final long start = System.nanoTime();
    private double nextSeconds = live ? 1 : 5;
    private double firstFraction = Double.NaN;
    private int drawn;

    ProgressBar(Terminal terminal, String label) {
        err = terminal.progress();
        this.label = Table.printable(label);
    }

    @Override
    public synchronized void show(double fraction) {
        // Resumed work starts part-way.
        firstFraction = Double.isNaN(firstFraction) ? fraction : firstFraction;
        double seconds = (System.nanoTime() - start) / 1e9;
        if (seconds < nextSeconds) {
            return;
        }
        nextSeconds = seconds + (live ? 0.2 : 10);
        int filled = (int) (WIDTH * Math.max(0, Math.min(1, fraction)));
        long left = Math.round(seconds * (1 - fraction) / (fraction - firstFraction));
        String line = String.format(
                Locale.ROOT,
                "%s [%s%s] %3.0f%%%s",
                label,
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                100 * fraction,
                fraction > firstFraction ? String.format(Locale.ROOT, ", %d:%02d left", left / 60, left % 60) : "");
        if (live) {
            err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            drawn = line.length();
        } else {
            err.println(line);
        }
        err.flush();
    }

    /** Wipes the bar, so that other output starts on a clean line. */
    @Override
    public synchronized void close() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }
}
