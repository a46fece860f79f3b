package org.openibrd.upload.job;

import java.util.List;
import org.openibrd.upload.file.EncodingChoice;
import org.openibrd.upload.file.FileColumn;

/** How a preview read its file: the columns, and some names in each likely encoding. Its sender may correct both. */
public record FileReading(List<FileColumn> columns, List<EncodingChoice> encodings) {
    public static final FileReading NONE = new FileReading(List.of(), List.of());

    /** True if some column was guessed or not understood. */
    public boolean needsChecking() {
        return columns.stream()
                .anyMatch(
                        column -> column.basis() != FileColumn.Basis.NAME && column.basis() != FileColumn.Basis.CHOSEN);
    }
}
