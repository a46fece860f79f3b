package org.openibrd.cli;

import java.util.List;

/** Uploads and exports. */
final class UploadArea implements Area {
    final Node node;

    UploadArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of(new ImportCommand(shell), new GenerateCommand(shell));
    }
}
