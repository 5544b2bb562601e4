package org.onebitradar.thresholds.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onebitradar.api.Acquisition;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.ThresholdStrategy;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.InputException;
import org.osgi.service.component.annotations.Component;

/** Plays what the command design found. */
@Component
public final class DesignedThresholds implements ThresholdStrategy {
    private static final Setting<String> FILE =
            Setting.text("file", "", "What 'design --out' wrote, or any JSON with levels and shares.");

    @Override
    public String name() {
        return "designed";
    }

    @Override
    public String summary() {
        return "Plays the levels that 'onebit design' found, each as often as it said, in a random order.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FILE);
    }

    @Override
    public Sequence start(Acquisition acquisition, Settings settings) {
        if (settings.get(FILE).isEmpty()) {
            throw new InputException(
                    "file: missing; make one with 'onebit design --out F.json', and give --set file=F.json");
        }
        return ResultFile.read(FileAccess.path(settings.get(FILE)), "design --out", DesignedThresholds::shares)
                .played(acquisition, acquisition.hardware());
    }

    private static Shares shares(JsonParser json) throws IOException {
        Map<String, List<Double>> lists = new HashMap<>();
        json.nextToken();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            if (key.matches("levels|shares")) {
                lists.put(key, numbers(key, json));
            }
            json.skipChildren();
        }
        List<Double> levels = lists.getOrDefault("levels", List.of());
        List<Double> shares = lists.getOrDefault("shares", List.of());
        if (levels.isEmpty() || shares.size() != levels.size()) {
            throw new InputException("levels, shares: expected two lists of one length, found " + levels.size()
                    + " and " + shares.size() + " numbers");
        }
        if (Collections.min(shares) < 0 || Collections.max(shares) == 0) {
            throw new InputException("shares: none may be negative, and not all 0");
        }
        return new Shares(levels, shares);
    }

    // MATLAB writes a list of one as a number.
    private static List<Double> numbers(String key, JsonParser json) throws IOException {
        List<Double> numbers = new ArrayList<>();
        boolean list = json.isExpectedStartArrayToken();
        while (list ? json.nextToken() != JsonToken.END_ARRAY : numbers.isEmpty()) {
            if (!json.currentToken().isNumeric() || !(Math.abs(json.getDoubleValue()) < 1e30)) {
                throw new InputException(
                        key + ": '" + TextFiles.shortened(json.getText()) + "' is not a finite number");
            }
            numbers.add(json.getDoubleValue());
        }
        return numbers;
    }
}
