package org.onebitradar.thresholds.internal;

import java.util.List;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.io.CaptureFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.Extent;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Thresholds;
import org.osgi.service.component.annotations.Component;

/** A user's own thresholds, worked out ahead. */
@Component
public final class GivenThresholds implements ThresholdStrategy {
    private static final Setting<String> ARRAY = Setting.text(
            "array-file",
            "",
            "A .npy, .npz or .mat with P x R x W thresholds in the signal's units. Any axis may be 1.");

    @Override
    public String name() {
        return "given";
    }

    @Override
    public String summary() {
        return "The thresholds in a file of your own.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ARRAY);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        if (settings.get(ARRAY).isEmpty()) {
            throw new InputException("array-file: missing; it names the file with the thresholds");
        }
        Extent extent = acquisition.coded().extent();
        Thresholds all = CaptureFiles.readThresholds(FileAccess.path(settings.get(ARRAY)), extent);
        return pulse -> acquisition.fill(
                (receiver, sample) -> all.get((pulse * extent.receivers() + receiver) * extent.samples() + sample));
    }
}
