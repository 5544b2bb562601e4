package org.onebitradar.fmcw;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.TextFiles;
import org.onebitradar.model.Complex;

/**
 * What a configuration file says.
 *
 * @param order each chirp's transmitter, from 1
 * @param flaw why all the channels together are not a uniform line
 * @param calibration a factor for each channel as recorded; empty for none
 * @param rangeBias in metres, to take off each range
 * @param frames how many were asked for; 0 if that is not known
 * @param options values for the keys of {@link FmcwSetup}
 */
record Board(
        Chirps chirps,
        List<Integer> order,
        Optional<Board.Flaw> flaw,
        List<Complex> calibration,
        double rangeBias,
        int adcBits,
        int frames,
        Map<String, String> options) {
    /** With all receivers, {@code mostInLine} transmitters at most can still form a line. */
    record Flaw(String reason, int mostInLine) {}

    static Board read(Path file) {
        return FileAccess.read(file, () -> {
            List<String> lines = TextFiles.lines(file);
            return lines.stream().anyMatch(line -> line.matches("(?i)\\W*(profileCfg|frameCfg|channelCfg)\\b.*"))
                    ? new TiConfig(lines).board()
                    : PropertiesConfig.board(lines, file);
        });
    }
}
