package org.openibrd.cli;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.db.Database;
import org.openibrd.ledger.Projection;

/** The areas of the product, in the order in which they start. */
final class Areas {
    private Areas() {}

    static List<Area> of(Node node) {
        return List.of(
                new SyncArea(node),
                new DeskArea(node),
                new OwnersArea(node),
                new AdminArea(node),
                new UploadArea(node),
                new CodecArea(node),
                new NoticesArea(node),
                new BackupArea(node),
                new WatchArea(node));
    }

    static List<Object> commands(Shell shell) {
        return Stream.of(
                        SyncArea.commands(shell),
                        AdminArea.commands(shell),
                        UploadArea.commands(shell),
                        DeskArea.commands(shell),
                        CodecArea.commands(shell),
                        NoticesArea.commands(shell),
                        BackupArea.commands(shell),
                        WatchArea.commands(shell))
                .flatMap(List::stream)
                .toList();
    }

    static List<Projection> projections(Database database) {
        return Stream.of(
                        DeskArea.projections(database),
                        AdminArea.projections(database),
                        NoticesArea.projections(database))
                .flatMap(List::stream)
                .toList();
    }
}
