package org.onebitradar.sources;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.model.InputException;

/** Reads what an earlier stream printed. Only that shows what was done, as a stopped stream drops what it had queued. */
final class EarlierResults {
    private static final String START = "{\"sequence\":";
    private static final JsonFactory JSON = new JsonFactory();

    private EarlierResults() {}

    /** The stamps by frame, by the name of the file without its folder. A file that does not exist yet has none. */
    static Map<String, Map<Integer, String>> in(Path results) {
        Map<String, Map<Integer, String>> done = new HashMap<>();
        if (Files.notExists(results)) {
            return done;
        }
        return FileAccess.read(results, () -> {
            boolean other = false;
            boolean ours = false;
            try (BufferedReader lines =
                    new BufferedReader(new InputStreamReader(Files.newInputStream(results), StandardCharsets.UTF_8))) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    // After a kill or a full disk, the next stream goes on in the line that was cut short.
                    int start = line.lastIndexOf(START);
                    ours |= start >= 0;
                    other |= start < 0 && !START.startsWith(line.strip());
                    if (start >= 0) {
                        add(line.substring(start), done);
                    }
                }
            }
            if (other && !ours) {
                throw new InputException("--skip-done: expected the JSON lines that a stream printed, and found none");
            }
            return done;
        });
    }

    private static void add(String line, Map<String, Map<Integer, String>> done) throws IOException {
        Map<String, String> keys = new HashMap<>();
        try (JsonParser json = JSON.createParser(line)) {
            json.nextToken();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                keys.put(key, json.getText());
                json.skipChildren();
            }
            done.computeIfAbsent(
                            keys.getOrDefault("file", "").replaceFirst("(?s).*[/\\\\]", ""), name -> new HashMap<>())
                    .put(Integer.parseInt(keys.getOrDefault("frame", "0")), keys.getOrDefault("stamp", "none"));
        } catch (JsonProcessingException | NumberFormatException cutShort) {
            // That input is done again.
        }
    }
}
