package org.onebitradar.io.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyValueFileTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "title = Run #3 | Run #3", "title = #3 # the last | #3",
                        "title = Error by # of targets | Error by # of targets",
                "title = At 50 % duty | At 50 % duty", "title = Run 3  #3 was lost | Run 3",
                        "title = Run % the last | Run",
                "[Radar #2] # the new one | Radar #2", "waveforms = \"run #2.npy\" # codes | run #2.npy",
                        "tx = 4 #4 antennas | 4"
            })
    void aMarkInATitleOrANameIsNoComment(String text, String kept) {
        KeyValueFile.Line line = KeyValueFile.parse(List.of(text), key -> true).get(0);
        assertEquals(kept, line.section() + line.value());
    }
}
