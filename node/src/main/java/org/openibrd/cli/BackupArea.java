package org.openibrd.cli;

import java.util.List;

/** Scheduled backups. */
final class BackupArea implements Area {
    final Node node;

    BackupArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of();
    }
}
