package org.onebitradar.io.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onebitradar.model.InputException;

/**
 * A part of a JSON file, whose complaints name the field.
 *
 * @param text a plain value's; "" for any other, and for one that is missing
 */
public record JsonFields(String name, String text, Map<String, JsonFields> members, List<JsonFields> items) {
    private static final int DEEPEST = 32;

    public static JsonFields parse(String json) {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            return read(parser, "", 0);
        } catch (IOException e) {
            throw new InputException(
                    "this is not JSON, or it is cut off"
                            + (e instanceof JsonProcessingException known && known.getLocation() != null
                                    ? ", at line " + known.getLocation().getLineNr()
                                    : ""),
                    e);
        }
    }

    private static JsonFields read(JsonParser parser, String name, int depth) throws IOException {
        Map<String, JsonFields> members = new HashMap<>();
        List<JsonFields> items = new ArrayList<>();
        JsonToken token = parser.currentToken();
        if (depth > DEEPEST) {
            parser.skipChildren();
        } else if (token == JsonToken.START_OBJECT) {
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                members.put(key, read(parser, below(name, key), depth + 1));
            }
        } else if (token == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, name + "[" + items.size() + "]", depth + 1));
            }
        }
        return new JsonFields(
                name,
                token != null && token.isScalarValue() && token != JsonToken.VALUE_NULL ? parser.getText() : "",
                members,
                items);
    }

    private static String below(String name, String key) {
        return (name.isEmpty() ? "" : name + ".") + TextFiles.shortened(key);
    }

    public JsonFields get(String key) {
        return members.getOrDefault(key, new JsonFields(below(name, key), "", Map.of(), List.of()));
    }

    public boolean isPresent() {
        return !text.isEmpty() || !members.isEmpty() || !items.isEmpty();
    }

    /** Text in decimal or hexadecimal counts too. */
    public double number() {
        if (!isPresent()) {
            throw new InputException(name + ": missing");
        }
        try {
            return text.matches("0[xX]\\p{XDigit}{1,8}") ? (double) Long.decode(text) : TextFiles.number(text, true);
        } catch (InputException e) {
            throw e.in(name);
        }
    }

    public double numberOr(double usual) {
        return isPresent() ? number() : usual;
    }
}
