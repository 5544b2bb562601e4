package org.onebitradar.build;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Instructions;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Compares a bundle with each of its releases, by bnd's baselining. Unlike bnd's Maven plug-in it takes the releases as
 * files, so no repository or mirror can supply another jar, and it refuses a break even with a major version step.
 */
public final class Baselining {
    private Baselining() {}

    /** Takes the folder that has a folder of jars for each release, and the bundle. */
    public static void main(String[] arguments) throws Exception {
        Path bundle = Path.of(arguments[1]);
        List<Path> releases;
        try (Stream<Path> folders = Files.list(Path.of(arguments[0]))) {
            releases = folders.map(folder -> folder.resolve(bundle.getFileName()))
                    .filter(Files::exists)
                    .sorted()
                    .toList();
        }
        for (Path release : releases) {
            List<String> faults = faults(release, bundle);
            if (!faults.isEmpty()) {
                throw new IllegalStateException("Against " + release + ":\n  " + String.join("\n  ", faults) + "\n");
            }
        }
    }

    /** What breaks the release's users, and which versions must be raised. */
    static List<String> faults(Path release, Path bundle) throws Exception {
        List<String> faults = new ArrayList<>();
        try (Processor reporter = new Processor();
                Jar older = new Jar(release.toFile());
                Jar newer = new Jar(bundle.toFile())) {
            DiffPluginImpl differ = new DiffPluginImpl();
            // These two differ from one JDK or checkout to the next.
            differ.setIgnore("Build-Jdk-Spec,Created-By");
            Baseline baseline = new Baseline(reporter, differ);
            List<String> shared = BundleFile.internalPackages(older);
            for (Baseline.Info info : baseline.baseline(newer, older, new Instructions("*"))) {
                if (shared.contains(info.packageName)) {
                    continue;
                }
                Delta delta = info.packageDiff.getDelta();
                if (delta == Delta.MAJOR || delta == Delta.REMOVED) {
                    breaks(info.packageDiff, "", faults);
                } else if (info.mismatch) {
                    faults.add(info.packageName + " changed, so its @Version must be " + info.suggestedVersion
                            + ", not " + info.newerVersion);
                } else if (info.newerVersion.compareTo(info.olderVersion) > 0
                        && baseline.getNewerVersion()
                                        .compareTo(baseline.getOlderVersion().bumpMinor())
                                < 0
                        && delta == Delta.MINOR) {
                    faults.add(info.packageName + " grew, so Bundle-Version must be "
                            + baseline.getOlderVersion().bumpMinor() + ", not " + baseline.getNewerVersion());
                }
                faults.addAll(Shapes.changes(older, newer, info.packageName));
            }
        }
        return faults;
    }

    private static void breaks(Diff diff, String within, List<String> faults) {
        String place = (within + " " + diff.getName()).strip();
        List<? extends Diff> causes = diff.getChildren().stream()
                .filter(child -> child.getDelta() == Delta.REMOVED
                        || child.getDelta() == Delta.MAJOR
                        || (child.getDelta() == Delta.ADDED && child.getNewer().ifAdded() == Delta.MAJOR))
                .toList();
        if (diff.getDelta() != Delta.MAJOR || causes.isEmpty()) {
            faults.add(place + " was " + (diff.getDelta() == Delta.REMOVED ? "removed" : "added or changed")
                    + ", which breaks released programs");
        } else {
            causes.forEach(cause -> breaks(cause, place, faults));
        }
    }
}
