package org.onebitradar.commands.internal;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.onebitradar.api.ServiceException;
import org.onebitradar.model.Series;
import org.onebitradar.report.Fields;
import org.onebitradar.report.Json;

/**
 * The program that started the worker, while it waits for a command's end.
 *
 * <p>A question is a line of JSON and then the files that it lists. The answer is its length, as a little-endian int,
 * and so many bytes. After a negative length they are the text of a failure. Arrays travel as little-endian doubles.
 */
record Caller(InputStream in, PrintStream out) {
    /** Any thread may ask, and they take turns. */
    ByteBuffer ask(String kind, Fields question, Map<String, byte[]> files) {
        Fields sizes = new Fields();
        files.forEach((name, content) -> sizes.with(name, content.length));
        String line = Json.of(new Fields().with("ask", kind).with(question).with("files", sizes)) + "\n";
        synchronized (in) {
            out.writeBytes(line.getBytes(StandardCharsets.UTF_8));
            files.values().forEach(out::writeBytes);
            out.flush();
            int length = read(Integer.BYTES).getInt();
            ByteBuffer answer = read(Math.abs(length));
            if (length < 0) {
                throw new ServiceException(StandardCharsets.UTF_8.decode(answer).toString());
            }
            return answer;
        }
    }

    private ByteBuffer read(int length) {
        byte[] bytes = new byte[length];
        try {
            new DataInputStream(in).readFully(bytes);
        } catch (IOException e) {
            throw new ServiceException("the caller gave no answer", e);
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A stream that hands each line over as it ends, and waits until the caller has taken it. */
    PrintStream lines(String kind) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        OutputStream each = new OutputStream() {
            @Override
            public void write(int next) {
                line.write(next);
                if (next == '\n') {
                    ask(kind, new Fields(), Map.of("line", line.toByteArray()));
                    line.reset();
                }
            }
        };
        return new PrintStream(each, false, StandardCharsets.UTF_8);
    }

    /** The last so many values, as pairs of parts. */
    static byte[] last(Series values, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * Double.BYTES * count);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        for (int i = values.size() - count; i < values.size(); i++) {
            bytes.putDouble(values.re(i)).putDouble(values.im(i));
        }
        return bytes.array();
    }
}
