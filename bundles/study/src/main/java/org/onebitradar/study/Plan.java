package org.onebitradar.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Engine;
import org.onebitradar.engine.shared.Build;
import org.onebitradar.engine.shared.Origins;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Seeds;

/** A study with its services bound. Its trials may run in any order, on any threads. */
public final class Plan {
    private static final int MOST_TRIALS = 5_000_000;

    private final Study study;
    private final List<Cell> cells = new ArrayList<>();
    private final Engine engine;
    private final Fingerprint fingerprint;

    /** Checks every radar at every point, so that a mistake shows before any trial has run. */
    public Plan(Study study, Engine engine) {
        this(study, engine, LocalFiles.HERE);
    }

    Plan(Study study, Engine engine, LocalFiles files) {
        this.study = study;
        this.engine = engine;
        List<Recipe> recipes = new ArrayList<>();
        try {
            for (Study.Setup radar : study.radars()) {
                int first = cells.size();
                try {
                    for (List<String> point : study.points()) {
                        cells.add(Cell.of(study, radar, point, engine, files));
                        recipes.add(Recipe.of(cells.get(cells.size() - 1), seed(0)));
                    }
                    requireUsed(radar.values().keySet(), cells.subList(first, cells.size()));
                } catch (InputException e) {
                    throw e.in("[" + radar.name() + "]");
                }
            }
            requireUsed(study.common().keySet(), cells);
            requireUsed(study.sweep(), cells);
            if (cells.stream().mapToLong(Cell::trials).sum() > MOST_TRIALS) {
                throw new InputException("trials: a study may have " + MOST_TRIALS + " in all");
            }
        } catch (InputException e) {
            throw StudyFile.blame(study.source(), e);
        }
        fingerprint = new Fingerprint(study.seed(), study.sweep(), List.copyOf(recipes));
    }

    private static void requireUsed(Collection<String> keys, List<Cell> cells) {
        List<String> offered = cells.stream().flatMap(Cell::settings).distinct().toList();
        for (String key : new TreeSet<>(keys)) {
            if (Cell.isSetting(key) && !offered.contains(key)) {
                throw Spelling.unknown(
                                "setting",
                                key,
                                offered.stream()
                                        .filter(known -> known.contains(".") == key.contains("."))
                                        .toList())
                        .in("for the services in use");
            }
        }
    }

    public Study study() {
        return study;
    }

    Fingerprint fingerprint() {
        return fingerprint;
    }

    /** The bundles whose code makes the trials of one cell: its services', and those that simulate and score. */
    List<Build> builds(int number) {
        Cell cell = cells.get(number);
        Stream<Build> found = engine instanceof Origins origins
                ? Stream.concat(cell.services().stream(), Stream.of(this)).flatMap(code -> origins.of(code).stream())
                : cell.provenance().stream()
                        .map(service -> new Build(service.bundle(), service.version(), service.hash()));
        return found.distinct().toList();
    }

    /** Those of all cells. */
    List<Build> builds() {
        return IntStream.range(0, cells.size())
                .boxed()
                .flatMap(cell -> builds(cell).stream())
                .distinct()
                .sorted(Comparator.comparing(Build::bundle).thenComparing(Build::version))
                .toList();
    }

    List<Cell> cells() {
        return cells;
    }

    /** The first trial of every cell, then the second, so that the work per trial stays even over a run. */
    List<Trial.Id> trials() {
        return IntStream.range(0, study.trials())
                .boxed()
                .flatMap(number -> IntStream.range(0, cells.size())
                        .filter(cell -> number < cells.get(cell).trials())
                        .mapToObj(cell -> new Trial.Id(cell, number)))
                .toList();
    }

    /** Every cell gets the same draws in a trial, which makes differences between them the clearer. */
    long seed(int number) {
        return Seeds.derive(study.seed(), "trial " + number);
    }

    /** Runs a trial. A failure is an outcome; only cancelling throws. */
    public Trial run(Trial.Id id, Progress progress) {
        return run(id, System::nanoTime, progress);
    }

    /** The same, timed by a clock of nanoseconds. */
    Trial run(Trial.Id id, LongSupplier clock, Progress progress) {
        try {
            progress.step(0);
            return new Trial(id, "", Measures.of(cells.get(id.cell()), seed(id.number()), clock, progress));
        } catch (CancellationException e) {
            throw e;
        } catch (InputException | ServiceException e) {
            return new Trial(id, String.valueOf(e.getMessage()), Map.of());
        } catch (RuntimeException | OutOfMemoryError e) {
            return new Trial(id, e.toString(), Map.of());
        }
    }
}
