package org.onebitradar.io.mcap;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.onebitradar.io.formats.FileAccess;

/**
 * An MCAP file that is whole after each addition. Each is one chunk with its indexes, followed by a footer that the next one replaces. The summary, by which readers seek, is made at the end from the file itself.
 */
final class McapFile {
    private static final byte[] MAGIC = {(byte) 0x89, 'M', 'C', 'A', 'P', '0', '\r', '\n'};

    // The format's numbers for its records.
    private static final int HEADER = 1;
    private static final int FOOTER = 2;
    private static final int SCHEMA = 3;
    private static final int CHANNEL = 4;
    private static final int MESSAGE = 5;
    private static final int CHUNK = 6;
    private static final int MESSAGE_INDEX = 7;
    private static final int CHUNK_INDEX = 8;
    private static final int STATISTICS = 11;
    private static final int SUMMARY_OFFSET = 14;
    private static final int DATA_END = 15;

    /** The bytes of a record's number and length, and those of a message index with one entry. */
    private static final int OPENING = 9;

    private static final int INDEX = OPENING + 22;

    private static final byte[] END_OF_DATA = record(DATA_END, fields().put(0, 4));
    private static final byte[] TAIL =
            fields().raw(END_OF_DATA).raw(footer(0, 0)).toArray();

    private final Path file;
    private final List<Topic> topics;
    private long firstChunk;
    private int chunks;
    private long earliest = Long.MAX_VALUE;
    private long latest;

    /** A channel, with the name and the text of its messages' type in ROS 2. */
    record Topic(String name, String type, String definition) {}

    McapFile(Path file, List<Topic> topics) {
        this.file = file;
        this.topics = topics;
    }

    private static Bytes fields() {
        return new Bytes(false);
    }

    private static byte[] record(int kind, Bytes content) {
        return fields().put(kind, 1)
                .put(content.size(), 8)
                .raw(content.toArray())
                .toArray();
    }

    // A checksum of 0 means that there is none.
    private static byte[] footer(long summary, long offsets) {
        return fields().raw(
                        record(FOOTER, fields().put(summary, 8).put(offsets, 8).put(0, 4)))
                .raw(MAGIC)
                .toArray();
    }

    // Each topic's schema and channel have its number, from 1.
    private byte[] declarations(int kind) {
        Bytes all = fields();
        for (int id = 1; id <= topics.size(); id++) {
            Topic topic = topics.get(id - 1);
            all.raw(record(
                    kind,
                    kind == SCHEMA
                            ? fields().put(id, 2)
                                    .text(topic.type)
                                    .text("ros2msg")
                                    .text(topic.definition)
                            : fields().put(id, 2)
                                    .put(id, 2)
                                    .text(topic.name)
                                    .text("cdr")
                                    .counted(fields().text("offered_qos_profiles")
                                            .text("")
                                            .toArray())));
        }
        return all.toArray();
    }

    /** Adds one message for each topic. */
    void add(long nanoseconds, List<byte[]> messages) {
        if (firstChunk == 0) {
            Bytes start = fields().raw(MAGIC)
                    .raw(record(HEADER, fields().text("ros2").text("OneBit Radar")))
                    .raw(declarations(SCHEMA))
                    .raw(declarations(CHANNEL));
            int length = start.size();
            FileAccess.write(file, out -> out.write(start.raw(TAIL).toArray()));
            firstChunk = length;
        }
        Bytes records = fields();
        Bytes indexes = fields();
        for (int id = 1; id <= messages.size(); id++) {
            indexes.raw(record(
                    MESSAGE_INDEX,
                    fields().put(id, 2)
                            .counted(fields().put(nanoseconds, 8)
                                    .put(records.size(), 8)
                                    .toArray())));
            records.raw(record(
                    MESSAGE,
                    fields().put(id, 2)
                            .put(chunks, 4)
                            .put(nanoseconds, 8)
                            .put(nanoseconds, 8)
                            .raw(messages.get(id - 1))));
        }
        Bytes chunk = fields().put(nanoseconds, 8)
                .put(nanoseconds, 8)
                .put(records.size(), 8)
                .put(0, 4)
                .text("")
                .put(records.size(), 8)
                .raw(records.toArray());
        FileAccess.append(
                file,
                TAIL.length,
                out -> out.write(fields().raw(record(CHUNK, chunk))
                        .raw(indexes.toArray())
                        .raw(TAIL)
                        .toArray()));
        chunks++;
        earliest = Math.min(earliest, nanoseconds);
        latest = Math.max(latest, nanoseconds);
    }

    void finish() {
        if (chunks == 0) {
            return;
        }
        FileAccess.append(file, TAIL.length - END_OF_DATA.length, out -> {
            try (RandomAccessFile written = new RandomAccessFile(file.toFile(), "r")) {
                long summary = written.length() - TAIL.length + END_OF_DATA.length;
                long at = summary;
                Bytes offsets = fields();
                for (int kind : List.of(SCHEMA, CHANNEL, STATISTICS, CHUNK_INDEX)) {
                    long length = kind == CHUNK_INDEX
                            ? writeChunkIndexes(written, out)
                            : write(kind == STATISTICS ? statistics() : declarations(kind), out);
                    offsets.raw(record(
                            SUMMARY_OFFSET, fields().put(kind, 1).put(at, 8).put(length, 8)));
                    at += length;
                }
                out.write(offsets.raw(footer(summary, at)).toArray());
            }
        });
    }

    private static int write(byte[] bytes, OutputStream out) throws IOException {
        out.write(bytes);
        return bytes.length;
    }

    private byte[] statistics() {
        Bytes counts = fields();
        IntStream.rangeClosed(1, topics.size()).forEach(id -> counts.put(id, 2).put(chunks, 8));
        return record(
                STATISTICS,
                fields().put((long) chunks * topics.size(), 8)
                        .put(topics.size(), 2)
                        .put(topics.size(), 4)
                        .put(0, 4)
                        .put(0, 4)
                        .put(chunks, 4)
                        .put(earliest, 8)
                        .put(latest, 8)
                        .counted(counts.toArray()));
    }

    private long writeChunkIndexes(RandomAccessFile written, OutputStream out) throws IOException {
        ByteBuffer start = ByteBuffer.allocate(OPENING + 24).order(ByteOrder.LITTLE_ENDIAN);
        long all = 0;
        long at = firstChunk;
        for (int chunk = 0; chunk < chunks; chunk++) {
            written.seek(at);
            written.readFully(start.array());
            long length = OPENING + start.getLong(1);
            long time = start.getLong(OPENING);
            long size = start.getLong(OPENING + 16);
            Bytes indexes = fields();
            for (int id = 1; id <= topics.size(); id++) {
                indexes.put(id, 2).put(at + length + (id - 1L) * INDEX, 8);
            }
            all += write(
                    record(
                            CHUNK_INDEX,
                            fields().put(time, 8)
                                    .put(time, 8)
                                    .put(at, 8)
                                    .put(length, 8)
                                    .counted(indexes.toArray())
                                    .put((long) topics.size() * INDEX, 8)
                                    .text("")
                                    .put(size, 8)
                                    .put(size, 8)),
                    out);
            at += length + (long) topics.size() * INDEX;
        }
        return all;
    }
}
