package org.onebitradar.simulate;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.onebitradar.api.Setting;
import org.onebitradar.api.Settings;
import org.onebitradar.api.Spelling;
import org.onebitradar.io.formats.ArrayFiles;
import org.onebitradar.io.formats.FileAccess;
import org.onebitradar.io.formats.NdArray;
import org.onebitradar.model.ComplexMatrix;
import org.onebitradar.model.InputException;

/** A key whose value is one of some words, or a file with a matrix. */
final class MatrixKey {
    private MatrixKey() {}

    /** Empty for a word. In a file of several arrays, the matrix is the one named as the key is. */
    static Optional<ComplexMatrix> read(Settings settings, Setting<String> key, List<String> words, String shape) {
        String value = settings.get(key);
        if (words.contains(value.toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        if (!value.contains(".")) {
            throw Spelling.unknown(key.key(), value, words);
        }
        return Optional.of(ArrayFiles.read(FileAccess.path(value), arrays -> {
            NdArray array = arrays.find(key.key().replace('-', '_')).orElseGet(() -> arrays.pick(Optional.empty()));
            if (array.rank() > 2 || array.size() == 0) {
                throw new InputException(key.key() + ": expected " + shape + ", found " + array);
            }
            return array.toMatrix(array.rank() < 2 ? 1 : array.length(0));
        }));
    }
}
