package org.onebitradar.testing.files;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onebitradar.model.Complex;

/** Writes samples as TI's capture tools do. */
public final class Capturing {
    public static final int PACKET = 1456;

    private Capturing() {}

    /**
     * Chirps x receivers x samples as 16-bit words: {@code group} I and then as many Q, or for 0 the I alone.
     *
     * @param lanes how many receivers alternate sample by sample, the spare ones as zeros; 0 for one receiver after another
     */
    public static byte[] words(List<Complex> values, int receivers, int samples, int group, int lanes) {
        List<Complex> ordered = new ArrayList<>(lanes == 0 ? values : List.of());
        for (int start = 0; lanes > 0 && start < values.size(); start += receivers * samples) {
            for (int i = 0; i < samples * lanes; i++) {
                ordered.add(i % lanes < receivers ? values.get(start + i % lanes * samples + i / lanes) : Complex.ZERO);
            }
        }
        ByteBuffer out =
                ByteBuffer.allocate(ordered.size() * (group == 0 ? 2 : 4)).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < ordered.size(); i += Math.max(1, group)) {
            ordered.subList(i, i + Math.max(1, group)).forEach(value -> out.putShort((short) Math.round(value.re())));
            ordered.subList(i, i + group).forEach(value -> out.putShort((short) Math.round(value.im())));
        }
        return out.array();
    }

    /** With an HSI header of 64 bytes before each chirp. */
    public static byte[] withHeaders(byte[] words, int chirpBytes) {
        ByteBuffer out = ByteBuffer.allocate(words.length / chirpBytes * (64 + chirpBytes))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < words.length; at += chirpBytes) {
            out.putLong(0x0CDA0ADC0CDA0ADCL)
                    .put(new byte[10])
                    .putShort((short) 32)
                    .put(new byte[44])
                    .put(words, at, chirpBytes);
        }
        return out.array();
    }

    /** The DCA1000's packets with their headers, in order. */
    public static List<byte[]> packets(byte[] stream) {
        return IntStream.range(0, (stream.length - 1) / PACKET + 1)
                .mapToObj(number -> {
                    int length = Math.min(PACKET, stream.length - number * PACKET);
                    return ByteBuffer.allocate(14 + length)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putInt(number + 1)
                            .putInt(length)
                            .putInt(number * PACKET)
                            .putShort((short) 0)
                            .put(stream, number * PACKET, length)
                            .array();
                })
                .collect(Collectors.toCollection(ArrayList::new));
    }

    public static byte[] joined(List<byte[]> parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        parts.forEach(out::writeBytes);
        return out.toByteArray();
    }
}
