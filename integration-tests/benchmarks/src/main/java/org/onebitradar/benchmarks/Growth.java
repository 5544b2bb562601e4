package org.onebitradar.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.onebitradar.model.Radar;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Table;

/** How time and memory grow with the bits and with the array. */
final class Growth {
    private Growth() {}

    static void print(Path folder) {
        Case warm = Case.of(Map.of(), 0);
        Case.seconds(300, () -> warm.estimate(Case.ML));
        Case.seconds(10, () -> warm.estimate(Case.ANM));
        System.out.println(new Table()
                .column("scene", "scene", "%s")
                .column("bits", "bits", "%d")
                .column("size", "size", "%d")
                .column("ml ms", "ml", "%.1f")
                .column("ml MB allocated", "allocated", "%.1f")
                .column("anm ms", "anm", "%.0f")
                .of(List.of(
                        row("standard", Map.of()),
                        row("L = 640", Map.of("samples", "640")),
                        row("L = 6400", Map.of("samples", "6400")),
                        row("Q = 120", Map.of("slots", "120")),
                        row("Q = 360", Map.of("slots", "360")))));
        Case large = Case.of(
                Map.of(
                        "tx",
                        "12",
                        "rx",
                        "16",
                        "slots",
                        "256",
                        "samples",
                        "256",
                        "active-tx",
                        "all",
                        "active-rx",
                        "all",
                        "pulses",
                        "all"),
                1);
        Fields run = Processes.measure(large.save(folder.resolve("large.npz")), "-Xmx512m");
        System.out.printf(
                Locale.ROOT,
                "12 x 16, Q = L = 256 (2,097,152 bits), ml in a 512 MB heap: %.1f s, %.0f MB resident, %s of 4 detected%n",
                run.number("seconds"),
                run.number("megabytes"),
                run.get("detected"));
    }

    private static Fields row(String name, Map<String, String> keys) {
        Case each = Case.of(keys, 1);
        Radar radar = each.scene().radar();
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        double seconds = Case.seconds(7, () -> each.estimate(Case.ML));
        return new Fields()
                .with("allocated", (threads.getCurrentThreadAllocatedBytes() - before) / 7e6)
                .with("scene", name)
                .with("bits", 2 * radar.rows() * radar.samples())
                .with("size", radar.schedule().elements() + radar.schedule().slots())
                .with("ml", 1e3 * seconds)
                .with("anm", 1e3 * Case.seconds(1, () -> each.estimate(Case.ANM)));
    }
}
