package org.onebitradar.io.mmwave;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.onebitradar.io.Remarks;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.JsonFields;
import org.onebitradar.io.formats.Limits;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Complex;
import org.onebitradar.model.InputException;

/** Frames of a SigMF recording, whose channels are interleaved sample by sample and whose chirps follow with no gap. */
final class SigmfFrames implements RawFrames {
    private static final Pattern TYPE = Pattern.compile("([cr])(f32|f64|[iu]32|[iu]16|[iu]8)(_le|_be)?");

    private final Configuration config;
    private final ByteStream data;
    private final String type;
    private final int width;
    private final ByteOrder order;
    private final int channels;
    private final long start;
    private final long size;

    /** Takes either file of the pair. If frames are {@code picked}, a last one that is cut off is left out. */
    SigmfFrames(Path file, Configuration config, boolean picked, Remarks remarks) {
        this.config = config;
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.sigmf-\\w+$", "");
        Path meta = file.resolveSibling(stem + ".sigmf-meta");
        JsonFields json = FileAccess.read(meta, () -> JsonFields.parse(String.join("\n", TextFiles.lines(meta))));
        JsonFields global = json.get("global");
        Matcher datatype = TYPE.matcher(global.get("core:datatype").text());
        if (!datatype.matches() || datatype.group(1).equals("r") != config.real()) {
            throw new InputException("core:datatype: expected "
                    + (config.real() ? "real samples, such as ri16_le" : "complex samples, such as ci16_le or cf32_le")
                    + ", as the configuration has, found '"
                    + TextFiles.shortened(global.get("core:datatype").text()) + "'");
        }
        type = datatype.group(2);
        width = Integer.parseInt(type.substring(1)) / Byte.SIZE;
        order = "_be".equals(datatype.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        double stated = global.get("core:num_channels").numberOr(1);
        channels = (int) stated;
        if (stated != 1 && stated != config.rx() && stated != config.tx() * config.rx()) {
            throw new InputException("core:num_channels: it is " + channels + ", but the configuration has "
                    + config.rx() + " receivers and " + config.tx() * config.rx() + " virtual channels");
        }
        double rate = config.sweep().chirp().sampleRateHz();
        if (Math.abs(global.get("core:sample_rate").numberOr(rate) / rate - 1) > 1e-3) {
            throw new InputException("core:sample_rate: it is "
                    + global.get("core:sample_rate").number() + " Hz, but the configuration has " + rate + " Hz");
        }
        List<Double> headers = json.get("captures").items().stream()
                .map(capture -> capture.get("core:header_bytes").numberOr(0))
                .toList();
        if (headers.stream().skip(1).anyMatch(bytes -> bytes != 0)) {
            throw new InputException("core:header_bytes: headers between the captures are not supported");
        }
        String name = global.get("core:dataset").isPresent()
                ? global.get("core:dataset").text()
                : stem + ".sigmf-data";
        Path dataset = file.resolveSibling(FileAccess.path(name.substring(name.lastIndexOf('/') + 1)));
        data = FileParts.of(List.of(dataset));
        remarks.read(List.of(dataset));
        start = Math.max(
                0, Math.min(data.size(), headers.isEmpty() ? 0 : headers.get(0).longValue()));
        size = data.size()
                - start
                - Math.max(0, Math.min(data.size() - start, (long)
                        global.get("core:trailing_bytes").numberOr(0)));
        RawFrames.requireWhole(size, List.of(frameBytes()), config, picked, false);
        remarks.note("Layout: SigMF of " + datatype.group()
                + (channels == 1
                        ? " in one channel, with one receiver after another in each chirp."
                        : " in " + channels + " interleaved channels."));
    }

    private long frameBytes() {
        return (long) config.size() * width * (config.real() ? 1 : 2);
    }

    @Override
    public long count() {
        return size / frameBytes();
    }

    @Override
    public Raw frame(long index) {
        Limits.requireArray(0, frameBytes());
        ByteBuffer bytes = data.read(start + index * frameBytes(), (int) frameBytes())
                .bytes()
                .order(order);
        int samples = config.samples();
        IntFunction<Complex> stored = at -> config.real()
                ? new Complex(part(bytes, at), 0)
                : new Complex(part(bytes, 2 * at), part(bytes, 2 * at + 1));
        IntBinaryOperator place = (row, sample) -> (row / channels * samples + sample) * channels + row % channels;
        BitSet zeros = ZeroRuns.of(
                config.size(), ZeroRuns.SHORTEST, at -> stored.apply(at).abs() == 0);
        BitSet lost = new BitSet();
        IntStream.range(0, zeros.isEmpty() ? 0 : config.size())
                .filter(i -> zeros.get(place.applyAsInt(i / samples, i % samples)))
                .forEach(lost::set);
        double middle = type.startsWith("u") ? Math.scalb(0.5, Byte.SIZE * width) : 0;
        return Raw.of(
                config,
                index,
                (row, sample) -> stored.apply(place.applyAsInt(row, sample)),
                value -> value.minus(new Complex(middle, middle)),
                lost);
    }

    private double part(ByteBuffer bytes, int index) {
        int at = index * width;
        return switch (type) {
            case "f64" -> bytes.getDouble(at);
            case "f32" -> bytes.getFloat(at);
            case "i32" -> bytes.getInt(at);
            case "u32" -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            case "i16" -> bytes.getShort(at);
            case "u16" -> bytes.getChar(at);
            case "i8" -> bytes.get(at);
            default -> Byte.toUnsignedInt(bytes.get(at));
        };
    }
}
