package org.onebitradar.study;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.onebitradar.api.Progress;
import org.onebitradar.api.ServiceException;
import org.onebitradar.api.Spelling;
import org.onebitradar.engine.Engine;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Seeds;

/** A study with its services bound. Its trials may run in any order, on any threads. */
public final class Plan {
    private static final int MOST_TRIALS = 5_000_000;

    private final Study study;
    private final List<Cell> cells = new ArrayList<>();
    private final String fingerprint;

    /** Checks every radar at every point, so that a mistake shows before any trial has run. */
    public Plan(Study study, Engine engine) {
        this.study = study;
        List<String> identities = new ArrayList<>(
                List.of(Long.toString(study.seed()), study.sweep().toString()));
        try {
            for (Study.Setup radar : study.radars()) {
                int first = cells.size();
                try {
                    for (List<String> point : study.points()) {
                        cells.add(Cell.of(study, radar, point, engine));
                        identities.add(cells.get(cells.size() - 1).identity(seed(0)));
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
            throw e.in(study.source().name());
        }
        fingerprint = UUID.nameUUIDFromBytes(String.join("\n", identities).getBytes(StandardCharsets.UTF_8))
                .toString();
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

    /**
     * The same for two plans just when their trials may be pooled. Titles, figures and the number of trials do not
     * count.
     */
    public String fingerprint() {
        return fingerprint;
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
        try {
            progress.step(0);
            return new Trial(id, "", Measures.of(cells.get(id.cell()), seed(id.number()), progress));
        } catch (CancellationException e) {
            throw e;
        } catch (InputException | ServiceException e) {
            return new Trial(id, String.valueOf(e.getMessage()), Map.of());
        } catch (RuntimeException | OutOfMemoryError e) {
            return new Trial(id, e.toString(), Map.of());
        }
    }
}
