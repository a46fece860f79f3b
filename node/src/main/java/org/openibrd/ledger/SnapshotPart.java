package org.openibrd.ledger;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The parts of a snapshot, in the order in which they travel. Each is rows of one table, as they are stored. */
enum SnapshotPart {
    ORIGINS("ledger_origin", text("origin"), number("number"), number("id")),
    OBJECTS("ledger_object", number("id"), text("type"), text("key"), bytes("packed")),
    REPLACED("ledger_replaced", number("object_id"), number("change_id"), text("group_names")),
    CHANGES(
            "ledger_change",
            number("seq"),
            number("object_id"),
            text("origin"),
            number("number"),
            number("previous"),
            number("id"),
            number("stamp_time"),
            text("stamp_site"),
            number("made_at"),
            text("who"),
            text("address"),
            text("action"),
            bytes("packed"));

    enum Kind {
        NUMBER,
        TEXT,
        BYTES
    }

    record Column(String name, Kind kind) {}

    final String table;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<Column> columns;

    SnapshotPart(String table, Column... columns) {
        this.table = table;
        this.columns = List.of(columns);
    }

    static SnapshotPart named(String wireName) {
        return valueOf(wireName.toUpperCase(Locale.ROOT));
    }

    String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }

    String columnNames() {
        return columns.stream().map(Column::name).collect(Collectors.joining(", "));
    }

    /** Reads the rows. A change's values travel in its row or its object's, wherever they are kept. */
    String select() {
        return switch (this) {
            case CHANGES -> "SELECT " + columnNames().replace("packed", ChangeTable.PACKED) + " FROM " + table + " c";
            case ORIGINS, OBJECTS, REPLACED -> "SELECT " + columnNames() + " FROM " + table;
        };
    }

    private static Column number(String name) {
        return new Column(name, Kind.NUMBER);
    }

    private static Column text(String name) {
        return new Column(name, Kind.TEXT);
    }

    private static Column bytes(String name) {
        return new Column(name, Kind.BYTES);
    }
}
