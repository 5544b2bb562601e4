package org.onebitradar.thresholds.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;
import org.onebitradar.model.Quantity;
import org.onebitradar.model.Scatterer;

/** Reads the targets and the noise level from the first result that {@code estimate} wrote as JSON. */
final class ResultFile {
    private ResultFile() {}

    /** The noise level is NaN if the result has none. */
    static Prior read(Path file) {
        return read(file, "estimate --json", ResultFile::read);
    }

    interface Reader<T> {
        T read(JsonParser json) throws IOException;
    }

    /** Any JSON that one of our commands gives. */
    static <T> T read(Path file, String command, Reader<T> reader) {
        return FileAccess.read(file, () -> {
            try (JsonParser json = new JsonFactory().createParser(String.join("\n", TextFiles.lines(file)))) {
                return reader.read(json);
            } catch (JsonProcessingException e) {
                throw new InputException(
                        "this is not the JSON that '" + command + "' prints, or it is cut off"
                                + (e.getLocation() == null
                                        ? ""
                                        : ", at line " + e.getLocation().getLineNr()),
                        e);
            }
        });
    }

    private static Prior read(JsonParser json) throws IOException {
        List<Scatterer> targets = null;
        double sigma = Double.NaN;
        json.nextToken();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            if (key.equals("targets") && json.isExpectedStartArrayToken()) {
                targets = new ArrayList<>();
                while (json.nextToken() == JsonToken.START_OBJECT) {
                    targets.add(target(json));
                }
            } else if (key.equals("noise_sigma") && json.currentToken().isNumeric()) {
                sigma = json.getDoubleValue();
            }
            json.skipChildren();
        }
        if (targets == null) {
            throw new InputException("targets: missing; the file must be what 'estimate --json' prints");
        }
        if (targets.stream()
                        .map(target -> target.has(Quantity.DELAY))
                        .distinct()
                        .count()
                > 1) {
            throw new InputException("targets: only some have a delay");
        }
        return new Prior(targets, List.of(), sigma);
    }

    private static Scatterer target(JsonParser json) throws IOException {
        Map<String, Double> values = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (json.nextToken().isNumeric()) {
                values.put(key, json.getDoubleValue());
            } else if (json.currentToken() == JsonToken.VALUE_NULL && key.matches("n[sed]f")) {
                // Where the data cannot tell it, any value gives their echo.
                values.put(key, 0.0);
            }
            json.skipChildren();
        }
        Scatterer target = Scatterer.of(
                number(values, "nsf"),
                number(values, "ndf"),
                Complex.polar(number(values, "magnitude"), number(values, "phase")));
        for (Quantity coordinate : List.of(Quantity.DELAY, Quantity.NEF)) {
            target = values.containsKey(coordinate.key())
                    ? target.with(coordinate, number(values, coordinate.key()))
                    : target;
        }
        return target;
    }

    private static double number(Map<String, Double> values, String key) {
        double value = values.getOrDefault(key, Double.NaN);
        if (!(Math.abs(value) < 1e60)) {
            throw new InputException("targets: one has no finite number for " + key);
        }
        return value;
    }
}
