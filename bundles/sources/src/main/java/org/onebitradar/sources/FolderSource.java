package org.onebitradar.sources;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.io.mmwave.FmcwSetup;
import org.onebitradar.model.InputException;
import org.onebitradar.stream.Feed;
import org.onebitradar.stream.Source;

/** The files that are in a folder, by name, and then each that arrives or changes. It never moves or changes one. */
public final class FolderSource implements Source {
    private final Path folder;
    private final FileInputs inputs;
    private final Map<String, Map<Integer, String>> done;

    public FolderSource(Path folder, FileInputs inputs) {
        this(folder, inputs, Optional.empty());
    }

    /** Skips the inputs that have a line in the {@code results} of an earlier stream. */
    public FolderSource(Path folder, FileInputs inputs, Optional<Path> results) {
        this.folder = folder;
        this.inputs = inputs;
        // A mistake shows now, and not when the first file comes.
        inputs.config().ifPresent(config -> new FmcwSetup(config, inputs.keys()));
        Backlog.list(folder);
        done = results.map(EarlierResults::in).orElse(Map.of());
    }

    @Override
    public String name() {
        return "folder";
    }

    @Override
    @SuppressWarnings("try") // the scout works by itself
    public void run(Feed feed) throws InterruptedException {
        Backlog backlog = new Backlog(folder, kinds(), System::nanoTime);
        FolderReader reader = reader(backlog, feed);
        try (FolderScout scout = new FolderScout(folder, backlog)) {
            while (reader.readAll()) {
                backlog.pause();
            }
        }
    }

    /** The source that ends after the files that are there now. */
    Source once() {
        return new Source() {
            @Override
            public String name() {
                return FolderSource.this.name();
            }

            @Override
            public void run(Feed feed) throws InterruptedException {
                Backlog backlog = new Backlog(folder, kinds(), System::nanoTime);
                backlog.seeAll();
                if (backlog.isEmpty()) {
                    throw new InputException(folder + ": it has no file that ends in ." + String.join(", .", kinds()));
                }
                FolderReader reader = reader(backlog, feed);
                while (reader.readAll() && !backlog.isEmpty()) {
                    backlog.pause();
                }
            }
        };
    }

    FolderReader reader(Backlog backlog, Feed feed) {
        return new FolderReader(backlog, inputs, done, feed);
    }

    List<String> kinds() {
        return inputs.config().isPresent()
                ? List.of("bin", "sigmf-meta", "sigmf-data", "npy", "npz", "mat")
                : List.of("npz", "mat", "npy", "csv", "tsv", "h5", "hdf5");
    }
}
