package org.openibrd.upload.job;

import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.upload.file.ColumnMap;

/** What each sender has chosen in a preview at this site, for its next file. */
public final class KeptMappings {
    /** The encoding is the name of a code page, or "". It is only offered again, since the next file may have another. */
    public record Mapping(ColumnMap columns, String encoding) {}

    private final Database database;

    KeptMappings(Database database) {
        this.database = database;
    }

    Mapping of(String sender) {
        return database.read(handle -> handle.createQuery(
                        "SELECT column_map, encoding FROM upload_mapping WHERE sender = :sender")
                .bind("sender", sender)
                .map((row, context) ->
                        new Mapping(ColumnMap.parse(row.getString("column_map")), row.getString("encoding")))
                .findOne()
                .orElse(new Mapping(ColumnMap.NONE, "")));
    }

    void put(Handle transaction, String sender, Mapping mapping) {
        transaction
                .createUpdate("""
                        INSERT INTO upload_mapping (sender, column_map, encoding) VALUES (:sender, :columns, :encoding)
                        ON CONFLICT (sender) DO UPDATE SET column_map = :columns, encoding = :encoding""")
                .bind("sender", sender)
                .bind("columns", mapping.columns().text())
                .bind("encoding", mapping.encoding())
                .execute();
    }
}
