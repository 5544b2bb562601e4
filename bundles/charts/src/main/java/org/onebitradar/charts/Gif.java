package org.onebitradar.charts;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.onebitradar.io.formats.FileAccess;

/** A GIF that plays in a loop, and is whole after each picture. */
final class Gif {
    /** The byte that ends the file. */
    private static final int TRAILER = 0x3B;

    private final Path file;
    private final ImageWriter writer =
            ImageIO.getImageWritersByFormatName("gif").next();
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final ImageOutputStream encoded = new MemoryCacheImageOutputStream(pending);
    private boolean begun;

    Gif(Path file) {
        this.file = file;
        writer.setOutput(encoded);
    }

    void add(BufferedImage picture, double seconds) {
        FileAccess.Content content = out -> {
            if (!begun) {
                writer.prepareWriteSequence(null);
            }
            writer.writeToSequence(new IIOImage(picture, null, metadata(picture, seconds)), null);
            encoded.flush();
            pending.writeTo(out);
            pending.reset();
            out.write(TRAILER);
        };
        if (begun) {
            FileAccess.append(file, 1, content);
        } else {
            FileAccess.write(file, content);
        }
        begun = true;
    }

    // Browsers stretch a picture of under two hundredths of a second to ten.
    private IIOMetadata metadata(BufferedImage picture, double seconds) throws IOException {
        IIOMetadata metadata =
                writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(picture), null);
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        child(
                root,
                "GraphicControlExtension",
                Map.of(
                        "disposalMethod",
                        "none",
                        "userInputFlag",
                        "FALSE",
                        "transparentColorFlag",
                        "FALSE",
                        "transparentColorIndex",
                        "0",
                        "delayTime",
                        Long.toString(Math.max(2, Math.min(100, Math.round(100 * seconds))))));
        if (!begun) {
            child(
                            child(root, "ApplicationExtensions", Map.of()),
                            "ApplicationExtension",
                            Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"))
                    .setUserObject(new byte[] {1, 0, 0});
        }
        metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
        return metadata;
    }

    private static IIOMetadataNode child(IIOMetadataNode parent, String name, Map<String, String> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach(node::setAttribute);
        parent.appendChild(node);
        return node;
    }
}
